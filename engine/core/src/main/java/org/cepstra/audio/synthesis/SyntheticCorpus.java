package org.cepstra.audio.synthesis;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import org.cepstra.audio.Audio;
import org.cepstra.audio.WavWriter;

/** A corpus of eight synthetic words. It exercises a recogniser, but says nothing about accuracy on real speech. */
public final class SyntheticCorpus {
    private static final Map<String, List<Phone>> WORDS = new TreeMap<>(Map.of(
            "see", List.of(Phone.S, Phone.EE, Phone.EE),
            "she", List.of(Phone.SH, Phone.EE, Phone.EE),
            "saw", List.of(Phone.S, Phone.AW, Phone.AW),
            "moon", List.of(Phone.M, Phone.OO, Phone.OO, Phone.N),
            "mean", List.of(Phone.M, Phone.EE, Phone.EE, Phone.N),
            "less", List.of(Phone.L, Phone.EH, Phone.S),
            "sell", List.of(Phone.S, Phone.EH, Phone.L),
            "llama", List.of(Phone.L, Phone.AH, Phone.M, Phone.AH)));

    private SyntheticCorpus() {}

    /**
     * Writes every word in several voices, as files named {@code WORD_voiceN_TAKE.wav}. Each lasts one second at 16
     * kHz.
     *
     * @param firstVoice the number of the first voice; a voice's number and the seed determine how it sounds
     * @param takes the number of recordings of each word in each voice
     */
    public static void write(Path folder, int firstVoice, int voices, int takes, long seed) throws IOException {
        Files.createDirectories(folder);
        for (int number = firstVoice; number < firstVoice + voices; number++) {
            // Random gives similar first values for neighbouring seeds, so the seeds are scattered first.
            Random random = new Random((seed * 1000 + number) * 0x9E37_79B9_7F4A_7C15L);
            Voice voice = Voice.random(random);
            for (Map.Entry<String, List<Phone>> word : WORDS.entrySet()) {
                for (int take = 0; take < takes; take++) {
                    Path file = folder.resolve(word.getKey() + "_voice" + number + "_" + take + ".wav");
                    Files.write(file, WavWriter.encode(voice.say(word.getValue(), random)));
                }
            }
        }
    }

    /** Returns one recording of each word. Each lasts one second at 16 kHz. */
    public static List<Audio> eachWord() {
        Random random = new Random(1);
        Voice voice = Voice.random(random);
        return WORDS.values().stream().map(phones -> voice.say(phones, random)).toList();
    }
}
