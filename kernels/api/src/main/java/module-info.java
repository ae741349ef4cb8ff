/** Kernel contracts and the batch types they work on. */
@SuppressWarnings("module") // the modules that it names are built after it
module org.cepstra.kernels {
    requires static transitive org.jspecify;

    exports org.cepstra.kernels;
    exports org.cepstra.kernels.contracts to
            org.cepstra.core,
            org.cepstra.device,
            org.cepstra.reference,
            org.cepstra.simd;

    uses org.cepstra.kernels.BackendProvider;
}
