//! A box's certificate, and the clients that it serves.

use std::fs;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use synloop_core::{Error, Result, did_you_mean};
use tokio_rustls::TlsAcceptor;
use tokio_rustls::rustls::ServerConfig;
use tokio_rustls::rustls::pki_types::pem::PemObject;
use tokio_rustls::rustls::pki_types::{CertificateDer, PrivateKeyDer};

use crate::checksum::sha256;
use crate::files::{self, Keep};
use crate::rack::trust::{self, HOST, tls_failed};

/// A file for each, which holds the checksum of its token and not the token.
const CLIENTS: &str = "clients";

pub struct Identity {
    folder: PathBuf,
    certificate: CertificateDer<'static>,
    key: PrivateKeyDer<'static>,
    pub fingerprint: String,
}

impl Identity {
    /// Makes one if the folder has none.
    pub fn open(folder: &Path) -> Result<Self> {
        files::make_folder(&folder.join(CLIENTS))?;
        let _lock = files::lock(&folder.join("identity.lock"))?;
        let [certificate, key] = ["certificate.pem", "key.pem"].map(|name| folder.join(name));
        if !certificate.exists() {
            let made = rcgen::generate_simple_self_signed([HOST.to_owned()]).map_err(tls_failed)?;
            files::replace(&key, Keep::Secret, |file| {
                file.write_all(made.signing_key.serialize_pem().as_bytes())
            })?;
            files::replace(&certificate, Keep::Safe, |file| {
                file.write_all(made.cert.pem().as_bytes())
            })?;
        }
        let unreadable = |path: &Path, error| {
            Error::new(format!("cannot read {}: {error}", path.display()))
                .remedy("Run this as the box's user. If it is damaged, delete certificate.pem and pair again.")
        };
        let certificate = CertificateDer::from_pem_file(&certificate)
            .map_err(|error| unreadable(&certificate, error))?;
        let key = PrivateKeyDer::from_pem_file(&key).map_err(|error| unreadable(&key, error))?;
        Ok(Self { folder: folder.into(), fingerprint: sha256(&certificate), certificate, key })
    }

    pub fn acceptor(self) -> Result<TlsAcceptor> {
        let builder = ServerConfig::builder_with_provider(trust::provider())
            .with_safe_default_protocol_versions();
        let config = builder.and_then(|own| {
            own.with_no_client_auth().with_single_cert(vec![self.certificate], self.key)
        });
        Ok(Arc::new(config.map_err(tls_failed)?).into())
    }

    /// The pairing code for a client. It replaces any that the client had.
    pub fn invite(&self, client: &str) -> Result<String> {
        let token = crate::checksum::new_token()?;
        let path = self.folder.join(CLIENTS).join(client);
        files::replace(&path, Keep::Safe, |file| writeln!(file, "{}", sha256(token.as_bytes())))?;
        Ok(format!("{}.{token}", self.fingerprint))
    }
}

fn clients(folder: &Path) -> impl Iterator<Item = fs::DirEntry> {
    fs::read_dir(folder.join(CLIENTS)).into_iter().flatten().flatten()
}

pub fn revoke(folder: &Path, client: &str) -> Result<()> {
    let path = folder.join(CLIENTS).join(client);
    fs::remove_file(&path).map_err(|error| {
        let known = clients(folder).filter_map(|own| own.file_name().into_string().ok());
        Error::file("remove", &path, &error).remedy(did_you_mean(client, known))
    })
}

/// Checksums are compared, so the time that it takes tells nothing of a token.
pub(super) fn is_paired(token: &str) -> bool {
    let wanted = sha256(token.as_bytes());
    clients(".".as_ref())
        .any(|own| fs::read_to_string(own.path()).is_ok_and(|text| text.trim() == wanted))
}
