//! Why a request of the world fails, in the terms of Haskell's `IOError`.

use std::io::ErrorKind;

/// A failure, which the library turns into an exception.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct IoFault {
    pub(super) kind: FaultKind,
    /// The words that GHC has in brackets at the end of the message.
    pub(super) description: String,
}

/// The `IOErrorType` of a fault. The library's `faultTypes` lists them in this order.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum FaultKind {
    NoSuchThing,
    ResourceBusy,
    ResourceExhausted,
    IllegalOperation,
    PermissionDenied,
    InvalidArgument,
    InappropriateType,
    UnsupportedOperation,
    Other,
}

impl IoFault {
    pub(super) fn new(kind: FaultKind, description: &str) -> Self {
        IoFault { kind, description: description.to_owned() }
    }

    pub(super) fn illegal(description: &str) -> Self {
        IoFault::new(FaultKind::IllegalOperation, description)
    }

    pub(super) fn invalid_argument() -> Self {
        IoFault::new(FaultKind::InvalidArgument, "Invalid argument")
    }

    pub(super) fn no_such_file() -> Self {
        IoFault::new(FaultKind::NoSuchThing, "No such file or directory")
    }
}

impl From<std::io::Error> for IoFault {
    fn from(error: std::io::Error) -> Self {
        let kind = match error.kind() {
            ErrorKind::NotFound => FaultKind::NoSuchThing,
            ErrorKind::ResourceBusy | ErrorKind::ExecutableFileBusy => FaultKind::ResourceBusy,
            ErrorKind::StorageFull | ErrorKind::OutOfMemory => FaultKind::ResourceExhausted,
            ErrorKind::PermissionDenied | ErrorKind::ReadOnlyFilesystem => {
                FaultKind::PermissionDenied
            }
            ErrorKind::InvalidInput | ErrorKind::InvalidFilename => FaultKind::InvalidArgument,
            ErrorKind::IsADirectory | ErrorKind::NotADirectory => FaultKind::InappropriateType,
            ErrorKind::Unsupported => FaultKind::UnsupportedOperation,
            _ => FaultKind::Other,
        };
        // Rust adds the system's number to the system's words, and GHC does not.
        let message = error.to_string();
        IoFault::new(kind, message.split(" (os error").next().unwrap_or_default())
    }
}

/// Why a byte cannot be had.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Hindrance {
    /// The input has not come yet.
    NotYet,
    Fault(IoFault),
}

impl Hindrance {
    /// Gives the fault of a request that cannot wait.
    pub(super) fn into_fault(self) -> IoFault {
        match self {
            Hindrance::NotYet => IoFault::new(FaultKind::ResourceBusy, "the input has not come"),
            Hindrance::Fault(fault) => fault,
        }
    }
}

impl From<IoFault> for Hindrance {
    fn from(fault: IoFault) -> Self {
        Hindrance::Fault(fault)
    }
}
