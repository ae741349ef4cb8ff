package org.cepstra.spark;

import java.net.URI;
import java.nio.file.FileSystem;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.ProviderMismatchException;
import java.nio.file.WatchEvent;
import java.nio.file.WatchKey;
import java.nio.file.WatchService;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A Hadoop path as a {@link Path}, so that the library's readers of corpora, audio and models can open it.
 *
 * @param root the scheme and the authority, such as {@code hdfs://host:8020}; empty for a relative path
 * @param names the names between the slashes
 */
record HadoopPath(HadoopFileSystem files, String root, List<String> names) implements Path {
    private static final Pattern ROOT = Pattern.compile("[A-Za-z][\\w+.-]+:(//[^/]*|(?=/))");

    /** Parses a path. One that starts with a slash and has no scheme gets the root of the file system. */
    static HadoopPath parse(HadoopFileSystem files, String text) {
        Matcher root = ROOT.matcher(text);
        boolean rooted = root.lookingAt();
        return new HadoopPath(
                files,
                rooted ? root.group() : text.startsWith("/") ? files.root : "",
                Stream.of(text.substring(rooted ? root.end() : 0).split("/"))
                        .filter(name -> !name.isEmpty())
                        .toList());
    }

    static boolean hasScheme(String text) {
        return ROOT.matcher(text).lookingAt();
    }

    org.apache.hadoop.fs.Path toHadoop() {
        return new org.apache.hadoop.fs.Path(toAbsolutePath().toString());
    }

    private HadoopPath cast(Path other) {
        return other instanceof HadoopPath path ? path : parse(files, other.toString());
    }

    @Override
    public FileSystem getFileSystem() {
        return files;
    }

    @Override
    public boolean isAbsolute() {
        return !root.isEmpty();
    }

    @Override
    public @Nullable Path getRoot() {
        return isAbsolute() ? new HadoopPath(files, root, List.of()) : null;
    }

    @Override
    public @Nullable Path getFileName() {
        return names.isEmpty() ? null : getName(names.size() - 1);
    }

    @Override
    public @Nullable Path getParent() {
        return names.size() <= (isAbsolute() ? 0 : 1)
                ? null
                : new HadoopPath(files, root, names.subList(0, names.size() - 1));
    }

    @Override
    public int getNameCount() {
        return names.size();
    }

    @Override
    public Path getName(int index) {
        return subpath(index, index + 1);
    }

    @Override
    public Path subpath(int from, int to) {
        return new HadoopPath(files, "", names.subList(from, to));
    }

    @Override
    public boolean startsWith(Path other) {
        HadoopPath start = cast(other);
        return root.equals(start.root) && Collections.indexOfSubList(names, start.names) == 0;
    }

    @Override
    public boolean endsWith(Path other) {
        HadoopPath end = cast(other);
        return end.isAbsolute() ? equals(end) : Collections.indexOfSubList(names.reversed(), end.names.reversed()) == 0;
    }

    @Override
    public Path normalize() {
        List<String> kept = new ArrayList<>();
        for (String name : names) {
            if (name.equals("..") && !kept.isEmpty() && !kept.getLast().equals("..")) {
                kept.removeLast();
            } else if (!name.equals(".")) {
                kept.add(name);
            }
        }
        return new HadoopPath(files, root, kept);
    }

    @Override
    public Path resolve(Path other) {
        HadoopPath child = cast(other);
        return child.isAbsolute()
                ? child
                : new HadoopPath(
                        files,
                        root,
                        Stream.concat(names.stream(), child.names.stream()).toList());
    }

    @Override
    public Path relativize(Path other) {
        if (!other.startsWith(this)) {
            throw new IllegalArgumentException(other + " does not lie below " + this);
        }
        return other.subpath(names.size(), other.getNameCount());
    }

    @Override
    public URI toUri() {
        return toHadoop().toUri();
    }

    @Override
    public Path toAbsolutePath() {
        return isAbsolute() ? this : new HadoopPath(files, files.root, names);
    }

    @Override
    public Path toRealPath(LinkOption... options) {
        return toAbsolutePath().normalize();
    }

    @Override
    public WatchKey register(WatchService watcher, WatchEvent.Kind<?>[] events, WatchEvent.Modifier... modifiers) {
        throw new ProviderMismatchException("Hadoop's files cannot be watched");
    }

    @Override
    public int compareTo(Path other) {
        return toString().compareTo(other.toString());
    }

    @Override
    public String toString() {
        return (isAbsolute() ? root + "/" : "") + String.join("/", names);
    }
}
