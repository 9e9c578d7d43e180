package org.isopleth.standalone.files;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.stream.Stream;

/** Scratch folders. */
public final class Folders {
    private Folders() {}

    /** Deletes a folder with all that it holds, following no links. What cannot be deleted is left. */
    public static void delete(Path folder) {
        try (Stream<Path> all = Files.walk(folder)) {
            for (Path path : all.sorted(Comparator.reverseOrder()).toList()) {
                Files.deleteIfExists(path);
            }
        } catch (IOException | UncheckedIOException goneOrHeld) {
            Logger.getLogger(Folders.class.getName()).log(Level.FINE, "Left " + folder, goneOrHeld);
        }
    }
}
