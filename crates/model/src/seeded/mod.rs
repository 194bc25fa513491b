//! Made-up inputs. A seed gives the same ones on every platform.

pub mod flights;
pub mod numbers;
