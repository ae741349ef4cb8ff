package org.cepstra.audio.codec;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** The ways in which a sample can be stored. Decoding scales each of them so that full scale is 1. */
enum Encoding {
    /** A two's-complement integer of any width. If some bits are unused, they are the lowest. */
    PCM,
    /** One unsigned byte, in which 128 stands for zero. */
    UNSIGNED,
    FLOAT,
    A_LAW,
    MU_LAW;

    boolean allows(int bytes) {
        return switch (this) {
            case PCM -> bytes >= 1 && bytes <= 8;
            case FLOAT -> bytes == 4 || bytes == 8;
            case UNSIGNED, A_LAW, MU_LAW -> bytes == 1;
        };
    }

    float sample(ByteBuffer data, int at, int bytes) {
        return switch (this) {
            case PCM -> pcm(data, at, bytes);
            case UNSIGNED -> (Byte.toUnsignedInt(data.get(at)) - 128) * 0x1p-7f;
            case FLOAT -> bytes == 4 ? data.getFloat(at) : (float) data.getDouble(at);
            case A_LAW -> aLaw(data.get(at) ^ 0x55);
            case MU_LAW -> muLaw(~data.get(at));
        };
    }

    private static float pcm(ByteBuffer data, int at, int bytes) {
        if (bytes == 2) {
            return data.getShort(at) * 0x1p-15f;
        }
        return integer(data, at, bytes) * 0x1p-63f;
    }

    /** Reads an integer of any width into the highest bytes of a long. */
    static long integer(ByteBuffer data, int at, int bytes) {
        boolean bigEndian = data.order().equals(ByteOrder.BIG_ENDIAN);
        long value = 0;
        for (int i = 0; i < bytes; i++) {
            value |= Byte.toUnsignedLong(data.get(at + (bigEndian ? i : bytes - 1 - i))) << (56 - 8 * i);
        }
        return value;
    }

    // A-law and mu-law (ITU-T G.711) are 8-bit floating-point formats, with a sign bit, three bits of exponent and four
    // bits of mantissa.

    private static float aLaw(int code) {
        int exponent = (code >> 4) & 7;
        int mantissa = 16 * (code & 15) + 8;
        int magnitude = exponent == 0 ? mantissa : (mantissa + 256) << (exponent - 1);
        return ((code & 0x80) != 0 ? magnitude : -magnitude) * 0x1p-15f;
    }

    private static float muLaw(int code) {
        int magnitude = ((8 * (code & 15) + 132) << ((code >> 4) & 7)) - 132;
        return ((code & 0x80) != 0 ? -magnitude : magnitude) * 0x1p-15f;
    }
}
