/** Cepstra on Apache Spark. Start at {@link org.cepstra.spark.SparkRecognizer}. */
@NullMarked
package org.cepstra.spark;

import org.jspecify.annotations.NullMarked;
