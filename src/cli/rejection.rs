//! A rejected trace is a result and no error, in whichever command it turns up.

use serde_json::json;

use super::{Report, Status};
use crate::audit::{self, printable};
use crate::census;
use crate::poly::LiftError;
use crate::trace::{EquivalenceError, Rejection};
use crate::word::reversing::Uncertified;

/// The report on the rejection, if that is what the error is.
pub fn report(error: &anyhow::Error) -> Option<Report> {
    let rejection = find(error)?;
    Some(Report {
        status: Status::Wrong,
        text: format!("rejected: {}\n", printable(&rejection.to_string())),
        json: json!({
            "ok": false,
            "lemma": rejection.lemma(),
            "step": rejection.step(),
            "error": rejection.to_string(),
        }),
    })
}

fn find(error: &anyhow::Error) -> Option<&Rejection> {
    macro_rules! look_in {
        ($($wrapper:path),*) => {$(
            if let Some($wrapper(rejection)) = error.downcast_ref() {
                return Some(rejection);
            }
        )*};
    }
    look_in!(
        audit::Error::Rejected,
        census::Error::Rejected,
        EquivalenceError::Rejected,
        LiftError::Rejected,
        Uncertified::Rejected
    );
    error.downcast_ref()
}
