package org.cepstra.testing;

import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Runs a test with the name of each backend. */
@Retention(RetentionPolicy.RUNTIME)
@ParameterizedTest
@MethodSource("org.cepstra.testing.TestData#backends")
public @interface OnEveryBackend {}
