package org.cepstra.spark;

import com.esotericsoftware.kryo.DefaultSerializer;
import com.esotericsoftware.kryo.serializers.JavaSerializer;
import java.io.Serializable;

/**
 * Holds a value that travels between JVMs. Kryo, which many clusters choose, cannot take records, so it is told to
 * leave these to Java.
 */
@DefaultSerializer(JavaSerializer.class)
final class Box<T> implements Serializable {
    private static final long serialVersionUID = 1L;

    @SuppressWarnings("serial") // what is put in is serializable
    final T value;

    Box(T value) {
        this.value = value;
    }
}
