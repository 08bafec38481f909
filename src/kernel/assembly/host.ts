/** Throws the error for a `Failure` in the host, and so never returns. */
export declare function fail(failure: i32): void;
