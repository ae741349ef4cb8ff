package org.cepstra.simd;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.lang.classfile.ClassFile;
import java.lang.classfile.ClassModel;
import java.lang.classfile.MethodModel;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** A vector that crosses a call is boxed unless C2 inlines the call, and whether C2 does varies from run to run. */
class SignaturesTest {
    private static final Pattern VECTOR = Pattern.compile("Ljdk/incubator/vector/\\w*Vector(Mask|Shuffle)?;");

    /** Its callers are too large to be inlined themselves, so C2 always has the budget to inline it into them. */
    private static final String ALWAYS_INLINED = "DoubleMath.max";

    @Test
    void noOtherMethodTakesOrReturnsAVector() throws IOException, URISyntaxException {
        Path folder =
                Path.of(Species.class.getResource("Species.class").toURI()).getParent();
        List<String> found = new ArrayList<>();
        try (Stream<Path> files = Files.list(folder)) {
            for (Path file : files.filter(f -> f.toString().endsWith(".class")).toList()) {
                ClassModel type = ClassFile.of().parse(file);
                for (MethodModel method : type.methods()) {
                    if (VECTOR.matcher(method.methodType().stringValue()).find()) {
                        found.add(type.thisClass().asSymbol().displayName() + "."
                                + method.methodName().stringValue());
                    }
                }
            }
        }
        assertThat(found).containsExactly(ALWAYS_INLINED);
    }
}
