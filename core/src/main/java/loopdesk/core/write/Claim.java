package loopdesk.core.write;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.FileLock;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.logging.Level;
import java.util.logging.Logger;
import loopdesk.core.base.JobException;
import loopdesk.core.base.Texts;
import loopdesk.core.base.UserFiles;
import org.jspecify.annotations.Nullable;

/**
 * One holder's claim on a loop, against all other windows and processes of this user. It is a lock
 * on a byte of a file, so the system releases it when the program dies.
 */
final class Claim implements AutoCloseable {
  static final Claim NONE = new Claim(null, List.of());

  /** Closing any channel to a file would release all of this process's locks on it. */
  private static final Map<Path, FileChannel> CHANNELS = new HashMap<>();

  private static final Map<Path, Integer> HOLDERS = new HashMap<>();

  private final @Nullable Path file;
  private final List<FileLock> locks;
  private boolean released;

  private Claim(@Nullable Path file, List<FileLock> locks) {
    this.file = file;
    this.locks = locks;
  }

  /** Empty if somebody has one of these names. */
  static Optional<Claim> attempt(Path file, List<String> names) {
    synchronized (CHANNELS) {
      Claim claim = new Claim(file, new ArrayList<>());
      HOLDERS.merge(file, 1, Integer::sum);
      try {
        if (claim.lock(file, names)) {
          return Optional.of(claim);
        }
        claim.close();
        return Optional.empty();
      } catch (IOException e) {
        claim.close();
        throw new JobException(Texts.of("base").get("file.write", file, UserFiles.reason(e)), e);
      }
    }
  }

  private boolean lock(Path path, List<String> names) throws IOException {
    FileChannel channel = CHANNELS.get(path);
    if (channel == null) {
      Files.createDirectories(path.getParent());
      channel = FileChannel.open(path, StandardOpenOption.CREATE, StandardOpenOption.WRITE);
      CHANNELS.put(path, channel);
    }
    for (String name : names) {
      long place = UUID.nameUUIDFromBytes(name.getBytes(UTF_8)).getLeastSignificantBits() >>> 34;
      try {
        FileLock lock = channel.tryLock(place, 1, false);
        if (lock == null) {
          return false;
        }
        locks.add(lock);
      } catch (OverlappingFileLockException heldInThisProcess) {
        return false;
      }
    }
    return true;
  }

  @Override
  public void close() {
    synchronized (CHANNELS) {
      if (file == null || released) {
        return;
      }
      released = true;
      try {
        for (FileLock lock : locks) {
          lock.release();
        }
        if (HOLDERS.merge(file, -1, Integer::sum) == 0) {
          HOLDERS.remove(file);
          FileChannel channel = CHANNELS.remove(file);
          if (channel != null) {
            channel.close();
          }
        }
      } catch (IOException e) {
        Logger.getLogger(Claim.class.getName()).log(Level.WARNING, "A claim cannot be released", e);
      }
    }
  }
}
