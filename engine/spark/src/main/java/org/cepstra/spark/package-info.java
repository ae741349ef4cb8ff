/** Runs Cepstra on Apache Spark. Start with {@link org.cepstra.spark.SparkRecognizer}. */
@NullMarked
package org.cepstra.spark;

import org.jspecify.annotations.NullMarked;
