//! What a name means in a scope: items, imports, globs, preludes, and what is private.

use std::cell::Cell;
use std::iter::successors;
use std::rc::Rc;

use super::{CRATES, ConstantId, FunctionId, Items, Lazy, Reach};
use crate::rust::ast::{Path, Root, ScopeId, Style, Visibility};
use crate::rust::types::{AdtId, TraitId, Ty};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Namespace {
    Type,
    Value,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Def {
    Module(ScopeId),
    Adt(AdtId),
    Alias(usize),
    Trait(TraitId),
    /// A variant, or as a value a tuple or unit struct.
    Variant(AdtId, usize),
    Function(FunctionId),
    Constant(ConstantId),
    /// A primitive, `Self` or a generic parameter.
    Type(Ty),
}

pub struct Import<'a> {
    pub path: &'a Path,
    reach: Reach,
    /// Its target in each namespace.
    targets: [Cell<Lazy<Def>>; 2],
}

impl<'a> Import<'a> {
    pub fn new(path: &'a Path, reach: Reach) -> Self {
        Self { path, reach, targets: Default::default() }
    }
}

const LONGEST_IMPORT_CHAIN: usize = 64;

impl<'a> Items<'a> {
    fn ancestors(&self, scope: ScopeId) -> impl Iterator<Item = ScopeId> {
        successors(Some(scope), |&scope| self.scopes[scope].parent).take_while(|&it| it != CRATES)
    }

    fn module_of(&self, scope: ScopeId) -> ScopeId {
        self.ancestors(scope).find(|&scope| self.scopes[scope].is_module).unwrap_or(CRATES)
    }

    fn parent_module(&self, scope: ScopeId) -> Option<ScopeId> {
        self.ancestors(self.module_of(scope)).nth(1).map(|parent| self.module_of(parent))
    }

    pub(super) fn reach(&self, visibility: Visibility, home: ScopeId) -> Reach {
        match visibility {
            Visibility::Private => Some(self.module_of(home)),
            Visibility::Super => self.parent_module(home),
            Visibility::Crate => self.ancestors(home).last(),
            Visibility::Public => None,
        }
    }

    pub(super) fn reaches(&self, reach: Reach, from: ScopeId) -> bool {
        reach.is_none_or(|module| self.ancestors(from).any(|scope| scope == module))
    }

    /// `scope`, the blocks around it, and their module.
    fn lexical(&self, scope: ScopeId) -> impl Iterator<Item = ScopeId> {
        successors(Some(scope), |&scope| {
            self.scopes[scope].parent.filter(|_| !self.scopes[scope].is_module)
        })
    }

    /// The scopes whose names are everywhere.
    fn preludes(&self, scope: ScopeId) -> impl Iterator<Item = ScopeId> {
        [CRATES]
            .into_iter()
            .chain(self.is_library(scope).then_some(self.sugar))
            .chain([self.prelude])
    }

    /// Searches from `scope` outwards, and stops short of `until` if that is given.
    pub fn lookup(
        &self,
        name: &str,
        namespace: Namespace,
        scope: ScopeId,
        until: Option<ScopeId>,
    ) -> Option<Def> {
        let module = match name {
            "self" | "super" | "crate" if namespace == Namespace::Value => return None,
            "self" => Some(self.module_of(scope)),
            "super" => self.parent_module(scope),
            "crate" => self.ancestors(scope).last(),
            _ => {
                let scopes = self.lexical(scope).chain(self.preludes(scope));
                let mut scopes = scopes.take_while(|&scope| Some(scope) != until);
                let found =
                    scopes.find_map(|scope| self.in_scope(name, namespace, scope, &mut Vec::new()));
                return found.map(|(def, _)| def).or_else(|| match name {
                    _ if namespace == Namespace::Value => None,
                    "std" => self.lookup("core", namespace, CRATES, None),
                    _ => Ty::primitive(name).map(Def::Type),
                });
            }
        };
        module.map(Def::Module)
    }

    /// What `scope` itself declares or imports by name.
    fn named_in(&self, name: &str, namespace: Namespace, id: ScopeId) -> Option<(Def, Reach)> {
        let scope = &self.scopes[id];
        let constructor = || match *scope.names.get(&(name, Namespace::Type))? {
            (Def::Adt(adt), reach) if !self.adts[adt].syntax.is_enum => {
                (self.adts[adt].syntax.variants[0].style != Style::Named)
                    .then_some((Def::Variant(adt, 0), reach))
            }
            _ => None,
        };
        scope.names.get(&(name, namespace)).copied().or_else(constructor).or_else(|| {
            let import = scope.imports.get(name)?;
            Some((self.follow(import, namespace, id)?, import.reach))
        })
    }

    fn in_scope(
        &self,
        name: &str,
        namespace: Namespace,
        id: ScopeId,
        visited: &mut Vec<ScopeId>,
    ) -> Option<(Def, Reach)> {
        let found = self.named_in(name, namespace, id);
        if found.is_some() || visited.contains(&id) {
            return found;
        }
        let globs = &self.scopes[id].globs;
        visited.extend((!globs.is_empty()).then_some(id));
        let mut through = globs.iter().filter_map(|glob| {
            let parent = self.follow(glob, Namespace::Type, id)?;
            let (def, reach) = self.child(parent, name, namespace, visited)?;
            self.reaches(reach, id).then_some((def, glob.reach.or(reach)))
        });
        through.next().or_else(|| {
            let (def, _) = self.named_in(
                name,
                namespace,
                (id == self.script).then_some(self.driver_prelude)?,
            )?;
            Some((def, None))
        })
    }

    /// The target of a `use` in `scope`.
    pub(super) fn follow(
        &self,
        import: &Import,
        namespace: Namespace,
        scope: ScopeId,
    ) -> Option<Def> {
        let (cell, depth) = (&import.targets[namespace as usize], self.import_depth.get());
        let target = match cell.replace(Lazy::Busy) {
            Lazy::Pending if depth < LONGEST_IMPORT_CHAIN => {
                self.import_depth.set(depth + 1);
                let target = self.import_target(import.path, namespace, scope);
                self.import_depth.set(depth);
                target.map_or(Lazy::Failed, Lazy::Done)
            }
            known => known,
        };
        cell.set(target.clone());
        if let Lazy::Done(def) = target { Some(def) } else { None }
    }

    fn import_target(&self, path: &Path, namespace: Namespace, scope: ScopeId) -> Option<Def> {
        let namespace_at =
            |at: usize| if at + 1 == path.segments.len() { namespace } else { Namespace::Type };
        let first = path.segments[0].name.text.as_str();
        let from = if matches!(path.root, Root::Crates) { CRATES } else { scope };
        // Globs come last here, since following one may need this very import.
        let mut plain = self.lexical(from).chain([CRATES]);
        let start = (plain.find_map(|scope| self.named_in(first, namespace_at(0), scope)))
            .map(|(def, _)| def)
            .or_else(|| {
                self.lookup(
                    first,
                    namespace_at(0),
                    if first == "std" { CRATES } else { from },
                    None,
                )
            })?;
        path.segments.iter().enumerate().skip(1).try_fold(start, |def, (at, segment)| {
            let (child, reach) =
                self.child(def, &segment.name.text, namespace_at(at), &mut Vec::new())?;
            self.reaches(reach, scope).then_some(child)
        })
    }

    pub(super) fn child(
        &self,
        parent: Def,
        name: &str,
        namespace: Namespace,
        visited: &mut Vec<ScopeId>,
    ) -> Option<(Def, Reach)> {
        match parent {
            Def::Module(scope) if name == "super" => {
                Some((Def::Module(self.parent_module(scope)?), None))
            }
            Def::Module(scope) => self.in_scope(name, namespace, scope, visited),
            Def::Adt(adt) => Some((Def::Variant(adt, self.variant_named(adt, name)?), None)),
            _ => None,
        }
    }

    pub fn variant_named(&self, adt: AdtId, name: &str) -> Option<usize> {
        let syntax = self.adts[adt].syntax;
        syntax.variants.iter().position(|variant| syntax.is_enum && variant.name.text == name)
    }

    /// Whether the methods of this trait can be called in `scope` with a dot.
    pub fn is_in_scope(&mut self, wanted: TraitId, scope: ScopeId) -> bool {
        if self.is_library(scope) {
            return self.is_library(self.traits[wanted].scope);
        }
        let scopes: Vec<_> = self.lexical(scope).chain([self.prelude]).collect();
        scopes.into_iter().any(|id| {
            let known = self.scopes[id].traits.take();
            let traits = known.unwrap_or_else(|| self.traits_of(id, id, &mut Vec::new()).into());
            self.scopes[id].traits = Some(Rc::clone(&traits));
            traits.contains(&wanted)
        })
    }

    /// The traits that `scope` has, and that `from` can see.
    fn traits_of(&self, id: ScopeId, from: ScopeId, visited: &mut Vec<ScopeId>) -> Vec<TraitId> {
        if visited.contains(&id) {
            return Vec::new();
        }
        visited.push(id);
        let scope = &self.scopes[id];
        let imports = scope.imports.values().chain(&scope.unnamed).chain(&scope.globs);
        let imported =
            imports.filter_map(|it| Some((self.follow(it, Namespace::Type, id)?, it.reach)));
        let named = scope.names.values().copied().chain(imported);
        let mut traits: Vec<_> = named
            .filter_map(|(def, reach)| match def {
                Def::Trait(found) if self.reaches(reach, from) => Some(found),
                _ => None,
            })
            .collect();
        let globs = scope.globs.iter().filter(|glob| self.reaches(glob.reach, from));
        let driver = (id == self.script).then_some(Def::Module(self.driver_prelude));
        for parent in globs.filter_map(|glob| self.follow(glob, Namespace::Type, id)).chain(driver)
        {
            if let Def::Module(inner) = parent {
                traits.extend(self.traits_of(inner, from, visited));
            }
        }
        traits
    }

    /// The names that could be meant in `scope`.
    pub(super) fn names_around(&self, scope: ScopeId, namespace: Namespace) -> Vec<&'a str> {
        let all =
            self.lexical(scope).chain([self.driver_prelude, self.prelude]).flat_map(|scope| {
                let scope = &self.scopes[scope];
                let is_wanted = move |(key, entry): &(&(_, Namespace), &(Def, _))| {
                    key.1 == namespace || matches!(entry.0, Def::Adt(_))
                };
                scope
                    .names
                    .iter()
                    .filter(is_wanted)
                    .map(|(key, _)| key.0)
                    .chain(scope.imports.keys().copied())
            });
        all.collect()
    }

    /// The shortest path by which `from` can name something that is called `name`.
    pub fn path_to(
        &self,
        name: &str,
        is_wanted: impl Fn(Def) -> bool,
        from: ScopeId,
    ) -> Option<String> {
        let mut paths = std::collections::VecDeque::from([
            (self.script, "crate::".to_owned()),
            (CRATES, String::new()),
        ]);
        while let Some((id, path)) = paths.pop_front() {
            let mut found = [Namespace::Type, Namespace::Value]
                .into_iter()
                .filter_map(|it| self.named_in(name, it, id));
            if found.any(|(def, reach)| is_wanted(def) && self.reaches(reach, from)) {
                return Some(path + name);
            }
            let mut inner: Vec<_> = self.scopes[id].names.iter().collect();
            inner.sort_by_key(|(key, _)| key.0);
            for (key, &(def, reach)) in inner {
                if let (Def::Module(module), true) =
                    (def, self.reaches(reach, from) && key.0 != "prelude")
                {
                    paths.push_back((module, format!("{path}{}::", key.0)));
                }
            }
        }
        None
    }
}
