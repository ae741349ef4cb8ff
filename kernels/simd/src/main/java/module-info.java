/** The kernels on the Vector API. No other module imports it. */
module org.cepstra.simd {
    requires org.cepstra.kernels;
    requires jdk.incubator.vector;
    requires jdk.management;

    provides org.cepstra.kernels.BackendProvider with
            org.cepstra.simd.SimdProvider;
}
