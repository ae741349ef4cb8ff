/** Kernel contracts and the batch types they work on. */
module org.cepstra.kernels {
    requires static transitive org.jspecify;

    exports org.cepstra.kernels;

    uses org.cepstra.kernels.BackendProvider;
}
