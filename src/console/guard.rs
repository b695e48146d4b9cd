//! Who is served: a page of our own origin, at an address that is ours, with the token.

use std::net::IpAddr;

use axum::extract::{Request, State};
use axum::http::uri::Authority;
use axum::http::{HeaderValue, StatusCode, header};
use axum::middleware::Next;
use axum::response::{IntoResponse, Response};

use crate::checksum::sha256;
use crate::http::{Served, bearer, refuse};

/// They are the same in every copy of the program.
pub const PUBLIC: [&str; 3] = ["/console.js", "/console.css", "/icon.svg"];
const POLICY: &str = "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self' data:; connect-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'";

#[derive(Clone)]
pub struct Guard {
    /// Checksums are compared, so the time that it takes tells nothing of the token.
    token_sha256: String,
    is_local: bool,
}

impl Guard {
    pub fn new(token: &str, listening_on: IpAddr) -> Self {
        Self { token_sha256: sha256(token.as_bytes()), is_local: listening_on.is_loopback() }
    }

    /// Any other name could be one that a foreign site has pointed at this machine. The port is
    /// free, since a tunnel may change it.
    fn is_ours(&self, host: &str) -> bool {
        let Some(authority) = host.parse::<Authority>().ok().filter(|_| !host.contains('@')) else {
            return false;
        };
        let address = authority.host().trim_matches(['[', ']']).parse::<IpAddr>();
        authority.host() == "localhost"
            || address.is_ok_and(|own| own.is_loopback() || !self.is_local)
    }

    fn admit(&self, request: &Request) -> Served<()> {
        const REMEDY: &str = "Open the whole address that synloop printed as it started.";
        let text = |name| {
            request.headers().get(name).map(|own: &HeaderValue| own.to_str().unwrap_or_default())
        };
        let query = request.uri().query().unwrap_or_default();
        let token = bearer(request.headers())
            .or(query.split('&').find_map(|own| own.strip_prefix("token=")));
        let Some(host) = text(header::HOST).filter(|own| self.is_ours(own)) else {
            return refuse(
                StatusCode::FORBIDDEN,
                "the console is not served under this host's name",
                "Use the PC's IP address.",
            );
        };
        if text(header::ORIGIN).is_some_and(|own| own.strip_prefix("http://") != Some(host)) {
            return refuse(
                StatusCode::FORBIDDEN,
                "the request comes from another site's page",
                REMEDY,
            );
        }
        if !PUBLIC.contains(&request.uri().path())
            && token.is_none_or(|own| sha256(own.as_bytes()) != self.token_sha256)
        {
            return refuse(
                StatusCode::UNAUTHORIZED,
                "the token is missing, or is that of an earlier console",
                REMEDY,
            );
        }
        Ok(())
    }
}

pub async fn keep(State(guard): State<Guard>, request: Request, next: Next) -> Response {
    let mut response = match guard.admit(&request) {
        Ok(()) => next.run(request).await,
        // A person reads this one.
        Err(refused) if request.uri().path() == "/" => {
            (refused.0, refused.1.to_string()).into_response()
        }
        Err(refused) => refused.into_response(),
    };
    for (name, value) in [
        (header::CONTENT_SECURITY_POLICY, POLICY),
        (header::CACHE_CONTROL, "no-store"),
        (header::REFERRER_POLICY, "same-origin"),
        (header::X_CONTENT_TYPE_OPTIONS, "nosniff"),
    ] {
        response.headers_mut().entry(name).or_insert(HeaderValue::from_static(value));
    }
    response
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_addresses_and_localhost_are_ours() {
        let [local, open] =
            ["127.0.0.1", "0.0.0.0"].map(|own| Guard::new("t", own.parse().unwrap()));
        for (host, wanted) in [
            ("127.0.0.1:7410", [true, true]),
            ("localhost:9000", [true, true]),
            ("[::1]:7410", [true, true]),
            ("192.0.2.7:7410", [false, true]),
            ("example.org:7410", [false, false]),
            ("127.0.0.1.example.org", [false, false]),
            ("example.org@127.0.0.1", [false, false]),
            ("", [false, false]),
        ] {
            assert_eq!([local.is_ours(host), open.is_ours(host)], wanted, "{host}");
        }
    }
}
