//! Pairing codes, and TLS that trusts one certificate and no authority.

use std::sync::Arc;

use synloop_core::{Error, Result};
use tokio_rustls::rustls::client::danger::{
    HandshakeSignatureValid, ServerCertVerified, ServerCertVerifier,
};
use tokio_rustls::rustls::crypto::{self, CryptoProvider};
use tokio_rustls::rustls::pki_types::{CertificateDer, ServerName, UnixTime};
use tokio_rustls::rustls::{self, CertificateError, DigitallySignedStruct, SignatureScheme};

use crate::checksum::{TOKEN_BYTES, is_hex, sha256};

/// The name in every box's certificate. It is the fingerprint that tells them apart.
pub const HOST: &str = "synloop-box";

/// The certificate's fingerprint and the token.
pub fn split_code(code: &str) -> Result<(String, String)> {
    let code = code.trim().to_lowercase();
    let parts =
        code.split_once('.').filter(|(pin, token)| is_hex(pin, 32) && is_hex(token, TOKEN_BYTES));
    parts.map(|(pin, token)| (pin.into(), token.into())).ok_or_else(|| {
        Error::new("this is no pairing code")
            .remedy("Copy all 97 characters that `synloop box invite` printed on the box.")
    })
}

// It is deprecated for its lack of post-quantum ciphers. The other provider is a far larger C build.
#[allow(deprecated)]
pub fn provider() -> Arc<CryptoProvider> {
    Arc::new(crypto::ring::default_provider())
}

pub fn tls_failed(error: impl std::fmt::Display) -> Error {
    Error::new(format!("cannot set up TLS: {error}"))
}

pub fn pinned_to(fingerprint: &str) -> Result<rustls::ClientConfig> {
    let builder = rustls::ClientConfig::builder_with_provider(provider())
        .with_safe_default_protocol_versions();
    let pinned = Pinned { fingerprint: fingerprint.into(), provider: provider() };
    Ok(builder
        .map_err(tls_failed)?
        .dangerous()
        .with_custom_certificate_verifier(Arc::new(pinned))
        .with_no_client_auth())
}

/// Dates are not checked, since a Pi may not know the day.
#[derive(Debug)]
struct Pinned {
    fingerprint: String,
    provider: Arc<CryptoProvider>,
}

impl ServerCertVerifier for Pinned {
    fn verify_server_cert(
        &self,
        certificate: &CertificateDer,
        _: &[CertificateDer],
        _: &ServerName,
        _: &[u8],
        _: UnixTime,
    ) -> Result<ServerCertVerified, rustls::Error> {
        let is_pinned = sha256(certificate) == self.fingerprint;
        is_pinned
            .then(ServerCertVerified::assertion)
            .ok_or(CertificateError::ApplicationVerificationFailure.into())
    }

    fn verify_tls12_signature(
        &self,
        message: &[u8],
        certificate: &CertificateDer,
        signed: &DigitallySignedStruct,
    ) -> Result<HandshakeSignatureValid, rustls::Error> {
        crypto::verify_tls12_signature(
            message,
            certificate,
            signed,
            &self.provider.signature_verification_algorithms,
        )
    }

    fn verify_tls13_signature(
        &self,
        message: &[u8],
        certificate: &CertificateDer,
        signed: &DigitallySignedStruct,
    ) -> Result<HandshakeSignatureValid, rustls::Error> {
        crypto::verify_tls13_signature(
            message,
            certificate,
            signed,
            &self.provider.signature_verification_algorithms,
        )
    }

    fn supported_verify_schemes(&self) -> Vec<SignatureScheme> {
        self.provider.signature_verification_algorithms.supported_schemes()
    }
}
