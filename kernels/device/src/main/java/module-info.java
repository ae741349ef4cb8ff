/** The kernels as GPU work items in plain Java, and a backend that runs them on any device that can launch them. */
module org.cepstra.device {
    requires org.cepstra.kernels;
}
