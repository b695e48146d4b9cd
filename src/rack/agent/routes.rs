//! The HTTP API. No route is served without a token.

use std::io::SeekFrom;
use std::sync::Arc;

use axum::body::{Body, Bytes};
use axum::extract::{DefaultBodyLimit, Path, Request, State};
use axum::http::{HeaderMap, StatusCode, header};
use axum::middleware::{self, Next};
use axum::response::{IntoResponse, Response};
use axum::routing::{get, post, put};
use axum::{Json, Router};
use synloop_core::Error;
use tokio::io::{AsyncReadExt, AsyncSeekExt};

use super::{Agent, Served, identity, refuse, runs};
use crate::animal::{Keeper, Record};
use crate::http::{answer, bearer};
use crate::rack::api::{Change, Checksum, MAX_FILE_BYTES, Manifest, Start};
use crate::run_folder::DATA;
use crate::steering::Action;

const MAX_JSON_BYTES: usize = 8 << 20;

type Own = State<Arc<Agent>>;
type RunPath = Path<(String, String)>;

fn keeper(animal: &str) -> Served<Keeper> {
    Ok(Keeper::under(DATA.as_ref(), runs::check_subject(animal)?))
}

pub(super) fn router(agent: Arc<Agent>) -> Router {
    let session =
        post(|State(own): Own, Json(start): Json<Start>| answer(move || own.start(&start)))
            .patch(|State(own): Own, Json(change): Json<Change>| {
                answer(move || own.change(change.set))
            })
            .delete(|State(own): Own| answer(move || own.stop()));
    let file = put(|State(own): Own, Path(sum): Path<String>, bytes: Bytes| {
        answer(move || own.store(&sum, &bytes))
    });
    let task = put(|State(own): Own, Path(task): Path<String>, Json(manifest): Json<Manifest>| {
        answer(move || own.install(&task, &manifest))
    });
    let run = get(|Path((subject, run)): RunPath| answer(move || runs::checksum(&subject, &run)))
        .delete(|Path((subject, run)): RunPath, Json(copy): Json<Checksum>| {
            answer(move || runs::remove(&subject, &run, &copy))
        });
    let animal = get(|Path(id): Path<String>| answer(move || Ok(keeper(&id)?.read()?))).patch(
        |Path(id): Path<String>, Json(record): Json<Record>| {
            answer(move || Ok(keeper(&id)?.merge(record)?))
        },
    );
    Router::new()
        .route("/v1/status", get(|State(own): Own| answer(move || Ok(own.status()))))
        .route("/v1/session", session)
        .route(
            "/v1/session/actions",
            post(|State(own): Own, Json(action): Json<Action>| answer(move || own.act(action))),
        )
        .route("/v1/files/{sha256}", file.layer(DefaultBodyLimit::max(MAX_FILE_BYTES as usize)))
        .route("/v1/tasks/{task}", task)
        .route("/v1/runs", get(|| answer(|| Ok(runs::list()))))
        .route("/v1/runs/{subject}/{run}", run)
        .route("/v1/runs/{subject}/{run}/recording.xdf", get(download))
        .route("/v1/animals/{id}", animal)
        .fallback(async || {
            refuse::<()>(StatusCode::NOT_FOUND, "there is no such route", "See docs/rack.md.")
        })
        .layer(DefaultBodyLimit::max(MAX_JSON_BYTES))
        .layer(middleware::from_fn(admit))
        .with_state(agent)
}

async fn admit(request: Request, next: Next) -> Served<Response> {
    if !bearer(request.headers()).is_some_and(identity::is_paired) {
        let remedy =
            "Run `synloop box invite` on the box, and give its code to `synloop box pair`.";
        return refuse(StatusCode::UNAUTHORIZED, "this client is not paired with the box", remedy);
    }
    let length = request
        .headers()
        .get(header::CONTENT_LENGTH)
        .and_then(|value| value.to_str().ok()?.parse::<u64>().ok());
    if length.is_some_and(|length| length > MAX_FILE_BYTES) {
        return refuse(
            StatusCode::PAYLOAD_TOO_LARGE,
            "a file may have at most 64 MiB",
            "Shorten or split it.",
        );
    }
    Ok(next.run(request).await)
}

async fn download(Path((subject, run)): RunPath, headers: HeaderMap) -> Served<Response> {
    let path = runs::recording(&subject, &run)?;
    let unreadable = |error| Error::file("read", &path, &error);
    let mut file = tokio::fs::File::open(&path).await.map_err(unreadable)?;
    let size = file.metadata().await.map_err(unreadable)?.len();
    let range = headers.get(header::RANGE).and_then(|value| value.to_str().ok());
    let from = range
        .and_then(|range| range.strip_prefix("bytes=")?.strip_suffix('-')?.parse::<u64>().ok());
    if from.is_some_and(|from| from >= size) {
        return refuse(
            StatusCode::RANGE_NOT_SATISFIABLE,
            format!("the recording has {size} bytes"),
            "Ask for less.",
        );
    }
    let left = size - file.seek(SeekFrom::Start(from.unwrap_or(0))).await.map_err(unreadable)?;
    let body =
        Body::from_stream(tokio_util::io::ReaderStream::with_capacity(file.take(left), 1 << 16));
    let whole = ([(header::CONTENT_LENGTH, left.to_string())], body);
    Ok(match from {
        Some(from) => {
            let range = [(header::CONTENT_RANGE, format!("bytes {from}-{}/{size}", size - 1))];
            (StatusCode::PARTIAL_CONTENT, range, whole).into_response()
        }
        None => whole.into_response(),
    })
}
