/** One dependency, which brings the backends with it. */
module org.cepstra.consumer {
    requires org.cepstra.core;
}
