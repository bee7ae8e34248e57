//! The SZS status line of `tietze prove` on a TPTP problem.

use serde_json::json;

use super::Decided;
use crate::audit::printable;
use crate::cli::report::complain;
use crate::cli::{Report, Status};
use crate::input::{InputError, Question, SzsStatus};
use crate::problem::Claim;
use crate::trace::Verdict;

/// The problem's status, if these verdicts on its goals settle it.
pub fn settled(question: &Question, verdicts: &[Verdict]) -> Option<SzsStatus> {
    question.status(verdicts.iter().map(|verdict| verdict.confirms(Claim::Follows)))
}

/// Adds the status. The problem's claim is the whole question, so that decides the exit status too.
pub(super) fn add_status(report: &mut Report, question: &Question, decided: &Decided, name: &str) {
    let verdicts = decided.trace.verdicts();
    let status = settled(question, &verdicts);
    let follows = verdicts.iter().map(|verdict| verdict.confirms(Claim::Follows));
    report.status = Status::of(question.holds(follows));
    announce(report, status.unwrap_or(SzsStatus::undecided(decided.effort.stopped)), name);
}

/// Scripts that run provers look for a status even when the problem is refused.
pub fn refusal(error: anyhow::Error, name: &str) -> anyhow::Result<Report> {
    let Some(status) = error.downcast_ref().and_then(InputError::szs_status) else {
        return Err(error);
    };
    complain(&error);
    let json = json!({"error": format!("{error:#}")});
    let mut report = Report { status: Status::Error, text: String::new(), json };
    announce(&mut report, status, name);
    Ok(report)
}

fn announce(report: &mut Report, status: SzsStatus, name: &str) {
    report.text.insert_str(0, &format!("% SZS status {status} for {}\n", printable(name)));
    report.json["szs_status"] = json!(status);
}
