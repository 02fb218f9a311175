//! Every item that `petitpas-core` has released, with its signature, fields, variants and traits.
//!
//! The compiler makes the assertions: this test stops compiling if a program written against a
//! release would. Add new items here. Never change or remove a line.

use std::fmt::{Debug, Display};
use std::hash::Hash;
use std::panic::{RefUnwindSafe, UnwindSafe};

/// The traits that the compiler gives to plain data, and that a change of fields can take away.
trait AutoTraits: Send + Sync + Unpin + UnwindSafe + RefUnwindSafe {}

impl<T: Send + Sync + Unpin + UnwindSafe + RefUnwindSafe> AutoTraits for T {}

/// Compiles only if the type has these traits, fields, variants and methods, each of the type given.
macro_rules! promised {
    (
        $type:ty: $($trait:ident),*;
        $(fields { $($field:ident: $field_type:ty,)* })?
        $(variants { $($variant:ident $(($($item:ty),*))? $({ $($named:ident: $named_type:ty),* })?),* $(,)? })?
        $(methods { $($method:ident: $signature:ty,)* })?
    ) => {
        #[allow(clippy::type_complexity)]
        const _: () = {
            #[allow(unused_imports)]
            use $crate::{AutoTraits, Debug, Display, Hash, RefUnwindSafe, UnwindSafe};
            type It = $type;
            const fn implements<T: $($trait +)*>() {}
            implements::<It>();
            $($(let _: fn(&mut It) -> &mut $field_type = |it| &mut it.$field;)*)?
            $($(promised!(@variant $variant $(($($item),*))? $({ $($named: $named_type),* })?);)*)?
            $($(let _: $signature = It::$method;)*)?
        };
    };
    (@variant $variant:ident) => {
        let _: fn() -> It = || It::$variant;
    };
    (@variant $variant:ident ($($item:ty),*)) => {
        let _: fn($($item),*) -> It = It::$variant;
    };
    (@variant $variant:ident { $($named:ident: $named_type:ty),* }) => {
        let _: fn($($named_type),*) -> It = |$($named),*| It::$variant { $($named),* };
    };
}

mod export;
mod limits;
mod practice;
mod root;
mod view;
