//! What the box agent's server and the console's have in common.

use axum::Json;
use axum::http::{HeaderMap, StatusCode, header};
use axum::response::{IntoResponse, Response};
use synloop_core::Error;

use crate::rack::api::Refusal;
use crate::steering::Unanswered;

/// Why a request was not carried out.
pub struct Refused(pub StatusCode, pub Error);

pub type Served<T> = Result<T, Refused>;

impl From<Error> for Refused {
    fn from(error: Error) -> Self {
        Self(StatusCode::UNPROCESSABLE_ENTITY, error)
    }
}

impl From<Unanswered> for Refused {
    fn from(unanswered: Unanswered) -> Self {
        match unanswered {
            Unanswered::Refused(error) => error.into(),
            Unanswered::Silent => {
                let error = Error::new("the session did not answer");
                Self(
                    StatusCode::GATEWAY_TIMEOUT,
                    error.remedy("It may be starting or ending. Try again."),
                )
            }
        }
    }
}

impl IntoResponse for Refused {
    fn into_response(self) -> Response {
        (self.0, Json(Refusal { error: self.1.to_string() })).into_response()
    }
}

pub fn refuse<T>(status: StatusCode, cause: impl Into<String>, remedy: &str) -> Served<T> {
    Err(Refused(status, Error::new(cause).remedy(remedy)))
}

/// Disks and sessions can be slow, and must not hold up other requests.
pub async fn aside<T: Send + 'static>(
    work: impl FnOnce() -> Served<T> + Send + 'static,
) -> Served<T> {
    let panicked =
        |_| refuse(StatusCode::INTERNAL_SERVER_ERROR, "the server panicked", "Please report it.");
    tokio::task::spawn_blocking(work).await.unwrap_or_else(panicked)
}

/// The same, as JSON.
pub async fn answer<T: Send + 'static>(
    work: impl FnOnce() -> Served<T> + Send + 'static,
) -> Served<Json<T>> {
    aside(work).await.map(Json)
}

pub fn bearer(headers: &HeaderMap) -> Option<&str> {
    headers.get(header::AUTHORIZATION)?.to_str().ok()?.strip_prefix("Bearer ")
}
