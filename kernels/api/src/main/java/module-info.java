/** The interfaces of the numerical kernels, and the batches of data that they work on. */
@SuppressWarnings("module") // The modules named in the qualified export are built after this one.
module org.cepstra.kernels {
    requires static transitive org.jspecify;

    exports org.cepstra.kernels;
    exports org.cepstra.kernels.contracts to
            org.cepstra.core,
            org.cepstra.device,
            org.cepstra.reference,
            org.cepstra.simd;
    exports org.cepstra.kernels.lpc to
            org.cepstra.core;

    uses org.cepstra.kernels.BackendProvider;
}
