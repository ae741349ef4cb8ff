package org.cepstra.spark;

import com.esotericsoftware.kryo.DefaultSerializer;
import com.esotericsoftware.kryo.serializers.JavaSerializer;
import java.io.Serializable;

/**
 * Holds a value that is sent between JVMs. Many clusters use the Kryo serializer, which cannot serialize records, so
 * the annotation makes Kryo hand the value to Java serialization.
 */
@DefaultSerializer(JavaSerializer.class)
final class Box<T> implements Serializable {
    private static final long serialVersionUID = 1L;

    @SuppressWarnings("serial") // Callers pass only serializable values.
    final T value;

    Box(T value) {
        this.value = value;
    }
}
