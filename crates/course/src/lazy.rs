//! Lazy loading: code that the page fetches only when it is needed, so that the first load stays small.
//!
//! `scripts/lib/split.js` cuts a release build into parts. Code that only [`lazy!`] functions reach goes into their
//! parts. In a development build, and natively, they are plain async functions.

use evenkeel_model::Error;

/// A part of the program could not be fetched.
#[derive(Clone, Copy, Debug)]
pub struct NotFetched;

impl NotFetched {
    pub const WORDS: &str = "This part of the site could not be loaded. Check your connection, or reload the page in \
                             case the site has been updated.";
}

impl From<NotFetched> for Error {
    fn from(_: NotFetched) -> Self {
        Self::new(NotFetched::WORDS.trim_end_matches('.'))
    }
}

#[cfg(target_arch = "wasm32")]
impl From<wasm_split_helpers::SplitLoaderError> for NotFetched {
    fn from(_: wasm_split_helpers::SplitLoaderError) -> Self {
        Self
    }
}

/// Whether this build is cut into parts.
pub const IS_SPLIT: bool = cfg!(all(target_arch = "wasm32", not(debug_assertions)));

/// Defines `async fn name(…) -> Result<T, NotFetched>`, which first fetches the part that it is in.
#[macro_export]
macro_rules! lazy {
    (in $part:ident: fn $name:ident($($argument:ident: $type:ty),*) -> $output:ty { $($body:tt)* }) => {
        #[cfg(all(target_arch = "wasm32", not(debug_assertions)))]
        #[wasm_split_helpers::wasm_split($part, fallible)]
        fn $name($($argument: $type),*) -> Result<$output, $crate::lazy::NotFetched> {
            Ok({ $($body)* })
        }

        #[cfg(not(all(target_arch = "wasm32", not(debug_assertions))))]
        async fn $name($($argument: $type),*) -> Result<$output, $crate::lazy::NotFetched> {
            Ok({ $($body)* })
        }
    };
}
