package loopdesk.core.base;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.Locale;
import java.util.UUID;

/** Reads and saves the user's files, with errors that name the file and the cause. */
public final class UserFiles {
  private static final Texts TEXT = Texts.of("base");

  private UserFiles() {}

  /** The whole file, refused if it is larger than {@code maxBytes}. */
  public static byte[] read(Path file, int maxBytes) {
    if (Files.isDirectory(file)) {
      throw new InputException(TEXT.get("file.folder", file));
    }
    try (InputStream in = Files.newInputStream(file)) {
      boolean tooLarge = Files.size(file) > maxBytes;
      byte[] bytes = tooLarge ? new byte[0] : in.readNBytes(maxBytes);
      if (tooLarge || in.read() >= 0) {
        throw new InputException(TEXT.get("file.large", file, maxBytes / (1024.0 * 1024)));
      }
      return bytes;
    } catch (IOException e) {
      throw new InputException(TEXT.get("file.read", file, reason(e)), e);
    }
  }

  /** What goes into a file. It must flush any writer that it wraps round the stream. */
  @FunctionalInterface
  public interface Content {
    void writeTo(OutputStream out) throws IOException;
  }

  /** Saves atomically: after any failure the file is as it was. */
  public static void write(Path file, byte[] bytes) {
    write(file, out -> out.write(bytes));
  }

  /** Saves atomically: after any failure the file is as it was. */
  public static void write(Path file, Content content) {
    if (Files.isDirectory(file)) {
      throw new InputException(TEXT.get("file.folder", file));
    }
    try {
      if (!Files.exists(file)) {
        replace(file.toAbsolutePath(), content);
      } else if (!Files.isWritable(file)) {
        throw new AccessDeniedException(file.toString());
      } else if (Files.isRegularFile(file)) {
        replace(file.toRealPath(), content);
      } else {
        // A device or a pipe must be written to, not replaced.
        try (OutputStream out = Files.newOutputStream(file)) {
          content.writeTo(out);
        }
      }
    } catch (NoSuchFileException e) {
      throw new InputException(TEXT.get("file.write", file, TEXT.get("file.noFolder")), e);
    } catch (IOException e) {
      throw new JobException(TEXT.get("file.write", file, reason(e)), e);
    }
  }

  private static void replace(Path target, Content content) throws IOException {
    Path draft = target.resolveSibling(".loopdesk-" + UUID.randomUUID() + ".tmp");
    try {
      try (FileChannel channel =
          FileChannel.open(draft, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE)) {
        OutputStream out = new BufferedOutputStream(Channels.newOutputStream(channel));
        content.writeTo(out);
        out.flush();
        channel.force(true);
      }
      if (Files.exists(target)
          && target.getFileSystem().supportedFileAttributeViews().contains("posix")) {
        Files.setPosixFilePermissions(draft, Files.getPosixFilePermissions(target));
      }
      Files.move(
          draft, target, StandardCopyOption.ATOMIC_MOVE, StandardCopyOption.REPLACE_EXISTING);
    } finally {
      Files.deleteIfExists(draft);
    }
  }

  /** The cause of an I/O error in plain words. */
  public static String reason(IOException e) {
    if (e instanceof NoSuchFileException) {
      return TEXT.get("file.missing");
    }
    if (e instanceof AccessDeniedException) {
      return TEXT.get("file.denied");
    }
    String reason = e instanceof FileSystemException system ? system.getReason() : e.getMessage();
    return reason == null ? e.getClass().getSimpleName() : reason;
  }

  /** The extension in lower case without its dot, or an empty string. */
  public static String extension(Path file) {
    String name = String.valueOf(file.getFileName());
    int dot = name.lastIndexOf('.');
    return dot < 0 ? "" : name.substring(dot + 1).toLowerCase(Locale.ROOT);
  }

  /** The file's name without its extension. */
  public static String baseName(Path file) {
    String name = String.valueOf(file.getFileName());
    int dot = name.lastIndexOf('.');
    return dot <= 0 ? name : name.substring(0, dot);
  }
}
