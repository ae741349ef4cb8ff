/** The kernels as GPU work items in plain Java, and a backend that runs them on any device that can launch them. */
module org.cepstra.device {
    requires transitive org.cepstra.kernels;

    exports org.cepstra.device;
    exports org.cepstra.device.items;
}
