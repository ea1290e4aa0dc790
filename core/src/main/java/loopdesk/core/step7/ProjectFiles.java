package loopdesk.core.step7;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Collections;
import java.util.Locale;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import loopdesk.core.base.InputException;
import loopdesk.core.base.Numbers;
import loopdesk.core.base.Texts;
import loopdesk.core.base.UserFiles;
import org.jspecify.annotations.Nullable;

/** The files in a folder or a zip, by their paths in lower case. They are only ever read. */
final class ProjectFiles implements AutoCloseable {
  private static final Texts TEXT = Texts.of("step7");
  private static final int MOST_FILES = 200_000;
  private static final int DEEPEST = 10;
  private static final long MOST_UNPACKED = 2L << 30;
  private static final int LARGEST_FILE = 256 << 20;

  private interface Opener {
    InputStream open() throws IOException;
  }

  private record Item(String shown, long size, Opener opener) {}

  private final NavigableMap<String, Item> items = new TreeMap<>();
  private final Path source;
  private @Nullable ZipFile zip;

  private ProjectFiles(Path source) {
    this.source = source;
  }

  static ProjectFiles of(Path source) {
    ProjectFiles files = new ProjectFiles(source);
    try {
      if (Files.isDirectory(source)) {
        files.listFolder(source.toRealPath());
      } else {
        files.listZip();
      }
      return files;
    } catch (ZipException | EOFException | IllegalArgumentException e) {
      files.close();
      throw new InputException(TEXT.get("zip.damaged", source), e);
    } catch (IOException e) {
      throw new InputException(Texts.of("base").get("file.read", source, UserFiles.reason(e)), e);
    } catch (InputException e) {
      files.close();
      throw e;
    }
  }

  private void listFolder(Path folder) throws IOException {
    Files.walkFileTree(
        folder,
        Set.of(),
        DEEPEST,
        new SimpleFileVisitor<Path>() {
          @Override
          public FileVisitResult visitFile(Path file, BasicFileAttributes attributes) {
            if (Files.isRegularFile(file)) {
              add(
                  folder.relativize(file).toString(),
                  attributes.size(),
                  () -> Files.newInputStream(file));
            }
            return FileVisitResult.CONTINUE;
          }

          @Override
          public FileVisitResult visitFileFailed(Path file, IOException e) {
            return FileVisitResult.CONTINUE;
          }
        });
  }

  private void listZip() throws IOException {
    // Names that are not marked as UTF-8 may be in any code page; this one accepts every byte.
    ZipFile opened = new ZipFile(source.toFile(), StandardCharsets.ISO_8859_1);
    zip = opened;
    long unpacked = 0;
    for (ZipEntry entry : Collections.list(opened.entries())) {
      String name = entry.getName().replace('\\', '/');
      if (name.matches("(?s)/.*|[A-Za-z]:.*|(.*/)?\\.\\.(/.*)?")) {
        throw new InputException(TEXT.get("zip.outside", source, Numbers.quote(name)));
      }
      unpacked += Math.max(0, entry.getSize());
      if (unpacked > MOST_UNPACKED || unpacked < 0) {
        throw new InputException(TEXT.get("zip.huge", source, MOST_UNPACKED >> 30));
      }
      if (!entry.isDirectory() && !name.startsWith("__MACOSX/")) {
        add(name, entry.getSize(), () -> opened.getInputStream(entry));
      }
    }
  }

  private void add(String path, long size, Opener opener) {
    if (items.size() == MOST_FILES) {
      throw new InputException(TEXT.get("project.manyFiles", source, MOST_FILES));
    }
    items.put(key(path), new Item(path.replace('\\', '/'), size, opener));
  }

  private static String key(String path) {
    return path.replace('\\', '/').toLowerCase(Locale.ROOT);
  }

  Set<String> paths() {
    return items.keySet();
  }

  boolean has(String path) {
    return items.containsKey(key(path));
  }

  byte[] read(String path) {
    Item item = items.get(key(path));
    if (item == null) {
      throw new InputException(TEXT.get("project.missing", source, path));
    }
    try (InputStream in = item.opener.open()) {
      byte[] bytes = item.size > LARGEST_FILE ? null : in.readNBytes(LARGEST_FILE + 1);
      if (bytes == null || bytes.length > LARGEST_FILE) {
        throw new InputException(
            Texts.of("base").get("file.large", item.shown, LARGEST_FILE >> 20));
      }
      return bytes;
    } catch (IOException e) {
      throw new InputException(
          Texts.of("base").get("file.read", item.shown, UserFiles.reason(e)), e);
    }
  }

  @Override
  public void close() {
    try {
      if (zip != null) {
        zip.close();
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
