//! The page and its API. `status`, `session` and `runs` follow the box agent's.

use std::sync::Arc;
use std::time::Duration;

use axum::extract::{Path, Query, State};
use axum::http::{StatusCode, header};
use axum::response::{Html, IntoResponse};
use axum::routing::{get, post};
use axum::{Json, Router, middleware};
use serde_json::Value;

use super::catalogue::{self, Choice};
use super::guard::{self, Guard, PUBLIC};
use super::rack::{Boxes, Sessions};
use super::{Console, runs};
use crate::http::{Served, answer, aside, refuse};
use crate::rack::api::Change;
use crate::steering::{self, Action, Look, Request};

/// The page asks again at once. A browser slows the timers of a hidden tab, but not its requests.
const FRAME: Duration = Duration::from_millis(80);
/// A report on the disk could have been changed, and must not get at the token.
const REPORT_POLICY: &str = "sandbox; default-src 'none'; style-src 'unsafe-inline'; img-src data:";

type Own = State<Arc<Console>>;

async fn look(
    State(own): Own,
    Path(look): Path<Look>,
    Query(query): Query<steering::Query>,
) -> Served<Json<Value>> {
    let is_paced = matches!(look, Look::Live) && query.page.is_some();
    if is_paced {
        tokio::time::sleep(FRAME).await;
    }
    answer(move || own.sessions.ask(&Request::Look(look, query))).await
}

async fn report(Path((subject, run)): Path<(String, String)>) -> Served<impl IntoResponse> {
    let page = aside(move || runs::report(&subject, &run)).await?;
    Ok((
        [
            (header::CONTENT_SECURITY_POLICY, REPORT_POLICY),
            (header::REFERRER_POLICY, "no-referrer"),
        ],
        Html(page),
    ))
}

fn api() -> Router<Arc<Console>> {
    let session = post(|State(own): Own, Json(choice): Json<Choice>| {
        answer(move || own.sessions.start(&choice))
    })
    .patch(|State(own): Own, Json(change): Json<Change>| {
        answer(move || own.sessions.ask(&Request::Set(change.set)))
    })
    .delete(|State(own): Own| answer(move || own.sessions.stop()));
    let act = |State(own): Own, Json(action): Json<Action>| {
        answer(move || own.sessions.ask(&Request::Act(action)))
    };
    let act_on_box = |State(own): Own, Path(name): Path<String>, Json(action): Json<Action>| {
        answer(move || own.rack.act(&name, &action))
    };
    Router::new()
        .route("/status", get(|State(own): Own| answer(move || Ok(own.sessions.status()))))
        .route("/experiments", get(|| answer(|| Ok(catalogue::list()))))
        .route("/check", post(|Json(choice): Json<Choice>| answer(move || Ok(choice.check()))))
        .route(
            "/estimate",
            post(|Json(choice): Json<Choice>| answer(move || Ok(choice.estimate()?))),
        )
        .route("/session", session)
        .route("/session/actions", post(act))
        .route("/session/{look}", get(look))
        .route("/runs", get(|State(own): Own| answer(move || Ok(own.runs.list()))))
        .route("/runs/{subject}/{run}/report.html", get(report))
        .route("/boxes", get(|State(own): Own| answer(move || own.rack.tiles())))
        .route(
            "/boxes/start",
            post(|State(own): Own, Json(sessions): Json<Sessions>| {
                answer(move || own.rack.start(sessions))
            }),
        )
        .route(
            "/boxes/stop",
            post(|State(own): Own, Json(boxes): Json<Boxes>| answer(move || own.rack.stop(&boxes))),
        )
        .route(
            "/boxes/collect",
            post(|State(own): Own, Json(boxes): Json<Boxes>| answer(move || own.collect(&boxes))),
        )
        .route("/boxes/{name}/actions", post(act_on_box))
}

pub fn router(console: Arc<Console>, guard: Guard) -> Router {
    let [script, style, icon] = PUBLIC;
    let file = |kind: &'static str, text: &'static str| {
        get(async move || ([(header::CONTENT_TYPE, kind)], text))
    };
    Router::new()
        .route("/", file("text/html; charset=utf-8", include_str!("../../console/dist/index.html")))
        .route(
            script,
            file("text/javascript; charset=utf-8", include_str!("../../console/dist/console.js")),
        )
        .route(
            style,
            file("text/css; charset=utf-8", include_str!("../../console/dist/console.css")),
        )
        .route(icon, file("image/svg+xml", include_str!("../../console/dist/icon.svg")))
        .nest("/api", api())
        .fallback(async || {
            refuse::<()>(StatusCode::NOT_FOUND, "there is no such route", "See docs/console.md.")
        })
        .layer(middleware::from_fn_with_state(guard, guard::keep))
        .with_state(console)
}
