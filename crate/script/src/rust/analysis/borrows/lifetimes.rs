//! Checks that a body keeps what its signature promises, and a closure what its caller asks.

use super::regions::{Region, Regions};
use crate::Error;

pub fn check(regions: &Regions) -> Vec<Error> {
    let mut errors = Vec::new();
    for (lifetime, name) in &regions.lifetimes {
        let reached = regions.reach(*lifetime, |region| regions.is_lifetime(region));
        let unpromised = reached.iter().find(|flow| {
            regions.is_lifetime(flow.to)
                && flow.to != Region::RETURNED
                && !regions.is_promised(*lifetime, flow.to)
        });
        errors.extend(unpromised.map(|flow| {
            let wanted = regions.lifetime_name(flow.to);
            let message =
                format!("this may not live long enough: it has {name}, and needs {wanted}");
            Error::new("lifetime", flow.span, message).help(match flow.to {
                Region::STATIC => {
                    "only literals, constants and statics last for ever; \
                     in place of `'static`, give both one lifetime, such as `'a`"
                }
                _ => {
                    "give both one lifetime, as in `fn pick<'a>(a: &'a str, b: &'a str) -> &'a str`"
                }
            })
        }));
    }
    for lent in &regions.lent {
        let is_older = |region: Region| region < lent.first;
        if regions.reach(lent.region, is_older).iter().any(|flow| is_older(flow.to)) {
            let message = "this closure keeps a reference that it is lent for one call only";
            let error = Error::new("lifetime", lent.span, message);
            errors.push(error.help("keep a copy of the value, with `*` or `.clone()`"));
        }
    }
    errors
}
