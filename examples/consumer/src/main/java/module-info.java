/** An example program. Its one dependency brings the backends with it. */
module org.cepstra.consumer {
    requires org.cepstra.core;
}
