//! Enters every item in its scope.

use super::names::Import;
use super::{
    Adt, Alias, Associated, CRATES, Constant, Def, Function, Home, Impl, ImplId, Lazy, Namespace,
    Owner, Scope, Table, Trait,
};
use crate::Error;
use crate::rust::ast::{self, Deferred, Item, Members, Name, ScopeId, Visibility};
use crate::rust::types::Head;
use crate::rust::{Checked, Compiler};

impl<'a> Compiler<'a> {
    pub(in crate::rust) fn collect(&mut self, library: &'a [ast::Scope], script: &'a [ast::Scope]) {
        self.items.script = library.len();
        let all = || library.iter().chain(script);
        let empty = |it: &ast::Scope| Scope {
            parent: it.parent,
            is_module: it.is_module,
            ..Scope::default()
        };
        self.items.scopes.extend(all().map(empty));
        self.items.scopes[library.len()].is_module = true;
        for (id, scope) in all().enumerate() {
            scope.items.iter().for_each(|item| self.enter(item, id));
        }
        let module = |path: [&str; 2]| {
            path.iter().fold(CRATES, |scope, name| {
                match self.items.scopes[scope].names[&(*name, Namespace::Type)] {
                    (Def::Module(inner), _) => inner,
                    _ => scope,
                }
            })
        };
        (self.items.prelude, self.items.sugar, self.items.driver_prelude) = (
            module(["core", "prelude"]),
            module(["core", "sugar"]),
            module(["busyflag_driver", "prelude"]),
        );
        self.flatten_sugar();
    }

    /// Most of the library's names are found through the globs of `sugar`, so they are copied there.
    fn flatten_sugar(&mut self) {
        let sugar = self.items.sugar;
        for glob in std::mem::take(&mut self.items.scopes[sugar].globs) {
            let Some(Def::Module(module)) = self.items.follow(&glob, Namespace::Type, sugar) else {
                continue;
            };
            let names = self.items.scopes[module].names.iter().map(|(&key, &entry)| (key, entry));
            let shared: Vec<_> = names.filter(|(_, (_, reach))| *reach != Some(module)).collect();
            self.items.scopes[sugar].names.extend(shared);
        }
    }

    fn enter(&mut self, item: &'a Item, scope: ScopeId) {
        let home = Home { scope, owner: None };
        let (name, visibility, namespace, def) = match item {
            Item::Function(it) => {
                (&it.name, it.visibility, Namespace::Value, self.add_function(it, home))
            }
            Item::Constant(it) => {
                self.items.constants.push(Constant::new(it, home, Vec::new()));
                (
                    &it.name,
                    it.visibility,
                    Namespace::Value,
                    Def::Constant(self.items.constants.len() - 1),
                )
            }
            Item::Module(visibility, name, inner) => {
                (name, *visibility, Namespace::Type, Def::Module(*inner))
            }
            Item::Adt(syntax) => {
                let (fields, discriminants) = Default::default();
                self.items.adts.push(Adt {
                    syntax,
                    scope,
                    has_destructor: false,
                    fields,
                    numbered: Vec::new(),
                    discriminants,
                });
                (
                    &syntax.name,
                    syntax.visibility,
                    Namespace::Type,
                    Def::Adt(self.items.adts.len() - 1),
                )
            }
            Item::Alias(syntax) => {
                self.items.aliases.push(Alias { syntax, home, ty: Lazy::Pending });
                (
                    &syntax.name,
                    syntax.visibility,
                    Namespace::Type,
                    Def::Alias(self.items.aliases.len() - 1),
                )
            }
            Item::Trait(syntax, members) => {
                let id = self.items.traits.len();
                let table = self.add_members(members, scope, Owner::Trait(id));
                self.items.traits.push(Trait { syntax, scope, table, supertraits: Lazy::Pending });
                (&syntax.name, syntax.visibility, Namespace::Type, Def::Trait(id))
            }
            Item::Impl(syntax, implements, members) => {
                return self.add_impl(syntax, implements, members, scope);
            }
            Item::Use(visibility, path, name) => {
                let import = Import::new(path, self.items.reach(*visibility, scope));
                let scope = &mut self.items.scopes[scope];
                match name {
                    None => scope.globs.push(import),
                    Some(name) if name.text == "_" => scope.unnamed.push(import),
                    Some(name) if scope.imports.insert(&name.text, import).is_some() => {
                        self.errors.push(defined_twice(name))
                    }
                    Some(_) => {}
                }
                return;
            }
        };
        self.define(scope, name, visibility, namespace, def);
    }

    fn define(
        &mut self,
        scope: ScopeId,
        name: &'a Name,
        visibility: Visibility,
        namespace: Namespace,
        def: Def,
    ) {
        let entry = (def, self.items.reach(visibility, scope));
        if self.items.scopes[scope].names.insert((&name.text, namespace), entry).is_some()
            && name.text != "_"
        {
            self.errors.push(defined_twice(name));
        }
    }

    fn add_function(&mut self, syntax: &'a Deferred<ast::Function>, home: Home) -> Def {
        let (signature, body) = Default::default();
        self.items.functions.push(Function { syntax, home, signature, body });
        Def::Function(self.items.functions.len() - 1)
    }

    fn add_members(&mut self, members: &'a Members, scope: ScopeId, owner: Owner) -> Table<'a> {
        let (home, items) = (Home { scope, owner: Some(owner) }, &mut self.items);
        let first_type =
            if let Owner::Impl(_) = owner { items.aliases.len() } else { items.associated.len() };
        let (first_function, first_constant) = (items.functions.len(), items.constants.len());
        for syntax in &members.types {
            match owner {
                Owner::Impl(_) => items.aliases.push(Alias { syntax, home, ty: Lazy::Pending }),
                Owner::Trait(owner) => {
                    items.associated.push(Associated { syntax, owner, bounds: Lazy::Pending })
                }
            }
        }
        items
            .constants
            .extend(members.constants.iter().map(|it| Constant::new(it, home, Vec::new())));
        members.functions.iter().for_each(|it| _ = self.add_function(it, home));
        Table { members, first_function, first_constant, first_type }
    }

    fn add_impl(
        &mut self,
        syntax: &'a Deferred<ast::Impl>,
        implements: &'a str,
        members: &'a Members,
        scope: ScopeId,
    ) {
        let id = self.items.impls.len();
        let (table, (header, bounds)) =
            (self.add_members(members, scope, Owner::Impl(id)), Default::default());
        self.items.impls.push(Impl { syntax, scope, table, header, bounds });
        if !implements.is_empty() {
            self.items.implementors.entry(implements).or_default().push(id);
        } else if self.items.is_library(scope) {
            self.items.inherent.entry(&syntax.name.text).or_default().push(id);
        }
    }

    /// Files one of the script's `impl`s, which takes the names of the whole script.
    pub(super) fn index_impl(&mut self, id: ImplId) -> Checked<()> {
        let Impl { syntax, scope, .. } = self.items.impls[id];
        if let Some(path) = &syntax.implements {
            let implemented = self.trait_named(path, &self.items.env_at(scope))?;
            let name = &self.items.traits[implemented].syntax.name.text;
            self.items
                .implementors
                .entry(name)
                .or_default()
                .extend((!syntax.is_derived).then_some(id));
            return Ok(());
        }
        let subject = self.header(id)?.subject;
        let home = match self.types.head(subject) {
            Head::Adt(adt) => self.items.adts[adt].scope,
            Head::Dyn(of) => self.items.traits[of].scope,
            _ => CRATES,
        };
        if self.items.is_library(home) {
            let message = "an `impl` can add methods only to the script's own structs and enums";
            let help = "declare a trait with the methods, and implement that for this type";
            return Err(Error::new("type", syntax.subject.span, message).help(help).into());
        }
        let key = self.key(subject);
        self.items.inherent.entry(key).or_default().push(id);
        Ok(())
    }

    /// Notes which types implement `Drop`.
    pub(super) fn find_destructors(&mut self) {
        let drop = self.items.known_trait("Drop");
        for id in self.items.implementors.get("Drop").cloned().unwrap_or_default() {
            if let Ok(header) = self.header(id)
                && header.implements.as_ref().is_some_and(|goal| goal.trait_id == drop)
                && let Some(adt) = self.adt_of(header.subject)
            {
                self.items.adts[adt].has_destructor = true;
            }
        }
    }
}

pub(super) fn defined_twice(name: &Name) -> Error {
    Error::new("name", name.span, format!("`{}` is defined more than once", name.text))
}
