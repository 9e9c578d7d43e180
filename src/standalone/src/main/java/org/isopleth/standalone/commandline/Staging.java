package org.isopleth.standalone.commandline;

import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.isopleth.engine.diagnosis.Refusal;
import org.isopleth.engine.diagnosis.Wording;
import org.isopleth.standalone.files.Folders;
import org.isopleth.wps.declaration.Output;
import org.jspecify.annotations.Nullable;

/**
 * A hidden folder inside the output folder, from which finished files are renamed into place. A run that fails or is
 * killed therefore leaves no half-written output, and keeps the earlier one.
 */
final class Staging implements Closeable {
    private static final String PREFIX = ".isopleth-partial-";

    private final Path destination;
    private final Thread onTermination = new Thread(this::discard);
    private @Nullable Path folder;
    private boolean madeDestination;
    private boolean ended;

    Staging(Path destination) {
        this.destination = destination;
        Path existing = destination.toAbsolutePath();
        while (!Files.exists(existing) && existing.getParent() != null) {
            existing = existing.getParent();
        }
        if (!Files.isDirectory(existing) || !Files.isWritable(existing)) {
            throw new Refusal("out", Wording.quote(existing) + " is not a folder that can be written to; name another");
        }
        Runtime.getRuntime().addShutdownHook(onTermination);
    }

    synchronized Path folder() {
        try {
            if (folder == null && !ended) {
                madeDestination = !Files.exists(destination);
                sweep(Files.createDirectories(destination));
                folder = Files.createDirectory(
                        destination.resolve(PREFIX + ProcessHandle.current().pid() + "-" + System.nanoTime()));
            }
        } catch (IOException fault) {
            throw new UncheckedIOException(fault);
        }
        if (folder == null) {
            throw new CancellationException("The run was stopped");
        }
        return folder;
    }

    /** Removes what killed runs left. */
    private static void sweep(Path destination) throws IOException {
        Pattern partial = Pattern.compile(Pattern.quote(PREFIX) + "(\\d{1,18})-.*");
        for (Path entry : list(destination)) {
            Matcher name = partial.matcher(entry.getFileName().toString());
            if (name.matches()
                    && ProcessHandle.of(Long.parseLong(name.group(1))).isEmpty()) {
                Folders.delete(entry);
            }
        }
    }

    /** Moves every file into place, the report last, and returns their names. */
    synchronized List<String> publish() throws IOException {
        List<String> names = list(folder()).stream()
                .map(file -> file.getFileName().toString())
                .sorted(Comparator.<String, Boolean>comparing(Output.REPORT.fileName()::equals)
                        .thenComparing(Comparator.naturalOrder()))
                .toList();
        for (String name : names) {
            try (FileChannel file = FileChannel.open(folder().resolve(name), StandardOpenOption.WRITE)) {
                file.force(false);
            }
        }
        for (String name : names) {
            // GDAL would otherwise show the new raster with the statistics of the old.
            Files.deleteIfExists(destination.resolve(name + ".aux.xml"));
            Files.move(folder().resolve(name), destination.resolve(name), StandardCopyOption.ATOMIC_MOVE);
        }
        madeDestination = false;
        return names;
    }

    private static List<Path> list(Path folder) throws IOException {
        try (Stream<Path> entries = Files.list(folder)) {
            return entries.toList();
        }
    }

    private synchronized void discard() {
        ended = true;
        if (folder != null) {
            Folders.delete(folder);
            folder = null;
        }
        if (madeDestination) {
            madeDestination = !destination.toFile().delete();
        }
    }

    @Override
    public void close() {
        discard();
        try {
            Runtime.getRuntime().removeShutdownHook(onTermination);
        } catch (IllegalStateException alreadyStopping) {
            ended = true;
        }
    }
}
