//! Choices that have one name in JSON, links and flags alike.

pub trait Named: Sized {
    /// An unknown name is refused with a list of the valid ones.
    fn from_name(name: &str) -> Result<Self, String>;
}

/// Defines an enum whose variants go by the given names.
#[macro_export]
macro_rules! named_enum {
    ($(#[$meta:meta])* $type:ident { $($(#[$variant_meta:meta])* $variant:ident = $name:literal),+ $(,)? }) => {
        $(#[$meta])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
        pub enum $type {
            $($(#[$variant_meta])* #[serde(rename = $name)] $variant),+
        }

        impl $type {
            pub const ALL: &[Self] = &[$(Self::$variant),+];

            pub const fn name(self) -> &'static str {
                match self {
                    $(Self::$variant => $name),+
                }
            }
        }

        impl $crate::named::Named for $type {
            fn from_name(name: &str) -> Result<Self, String> {
                let chosen = Self::ALL.iter().copied().find(|choice| choice.name() == name);
                chosen.ok_or_else(|| $crate::named::unknown(name, &[$($name),+]))
            }
        }
    };
}
pub use named_enum;

pub fn unknown(name: &str, valid: &[&str]) -> String {
    format!("unknown name {}; valid names: {}", super::error::quoted(name), valid.join(", "))
}
