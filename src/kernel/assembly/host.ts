/** Throws the error for a `Failure` in the host, and so never returns. */
export declare function fail(failure: i32): void;
/** Adds to the work of the current call, and throws if that is past its budget. */
export declare function account(work: f64): void;
