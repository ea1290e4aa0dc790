package loopdesk.core.write;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.format.DateTimeParseException;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Supplier;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.stream.Stream;
import loopdesk.core.base.InputException;
import loopdesk.core.base.Internal;
import loopdesk.core.base.JobException;
import loopdesk.core.base.Json;
import loopdesk.core.base.Texts;
import loopdesk.core.base.UserFiles;
import loopdesk.core.base.UserFolders;
import loopdesk.core.plc.Location;
import loopdesk.core.plc.Plc;
import loopdesk.core.plc.Stations;
import org.jspecify.annotations.Nullable;

/** The folder of restore points, and the claims on their loops. */
@Internal
public final class RestorePoints {
  /** Keeps nothing: for the built-in simulator, which does not outlive the program. */
  public static final RestorePoints NONE = new RestorePoints(null);

  private static final Texts TEXT = Texts.of("write");
  private static final Logger LOG = Logger.getLogger(RestorePoints.class.getName());

  private final @Nullable Path folder;

  private RestorePoints(@Nullable Path folder) {
    this.folder = folder == null ? null : folder.toAbsolutePath().normalize();
  }

  /** Null gives {@link #NONE}. */
  public static RestorePoints in(@Nullable Path folder) {
    return folder == null ? NONE : new RestorePoints(folder);
  }

  /** Where the window and the commands keep them. */
  public static Path folderOf(UserFolders folders) {
    return folders.state().resolve("restore");
  }

  /** All points of a CPU, running tests' included. A damaged file is left alone. */
  public List<WayBack> all(String cpu) {
    return readable().filter(point -> point.cpu().equals(cpu)).toList();
  }

  /** The same, with those that were made under another address of the same station. */
  public List<WayBack> of(Plc plc) {
    String serial = plc.identity().serialNumber();
    return readable()
        .filter(
            point ->
                point.cpu().equals(plc.name())
                    || (!serial.isEmpty()
                        && point
                            .evidence()
                            .filter(
                                known ->
                                    known.station().serialNumber().equals(serial)
                                        && !Stations.differ(known.station(), plc.identity()))
                            .isPresent()))
        .toList();
  }

  /** Those that nobody is working on any more. */
  public List<WayBack> abandoned(Plc plc) {
    return of(plc).stream().filter(point -> !isClaimed(plc, point.location())).toList();
  }

  /** The files that cannot be read, and so may be of any CPU. */
  public List<Path> damaged() {
    return files().filter(file -> read(file).isEmpty() && Files.exists(file)).toList();
  }

  private Stream<WayBack> readable() {
    return files().flatMap(file -> read(file).stream());
  }

  private Stream<Path> files() {
    File[] files =
        folder == null ? null : folder.toFile().listFiles((parent, name) -> name.endsWith(".json"));
    return Stream.of(files == null ? new File[0] : files).sorted().map(File::toPath);
  }

  /** Why no test can start on a loop: another has it, or has left it changed. */
  public Optional<String> obstacle(Plc plc, Location location) {
    return isClaimed(plc, location) ? Optional.of(TEXT.get("claimed")) : leftover(plc, location);
  }

  Optional<String> leftover(Plc plc, Location location) {
    if (of(plc).stream().anyMatch(point -> point.location().equals(location))) {
      return Optional.of(TEXT.get("unrestored"));
    }
    return Optional.ofNullable(folder)
        .map(each -> file(each, plc.name(), location))
        .filter(Files::exists)
        .map(RestorePoints::describeDamaged);
  }

  /** What to do about one of the {@link #damaged} files. */
  public static String describeDamaged(Path file) {
    return TEXT.get("damaged", file);
  }

  /** Gives a point up, unless another test has taken its place meanwhile. */
  public void forget(Plc plc, WayBack point) {
    try (Claim unused = claim(plc, point.location())) {
      if (isCurrent(point)) {
        delete(point.cpu(), point.location());
      }
    }
  }

  public void delete(String cpu, Location location) {
    try {
      if (folder != null) {
        Files.deleteIfExists(file(folder, cpu, location));
      }
    } catch (IOException e) {
      LOG.log(Level.WARNING, "A restore point cannot be deleted", e);
    }
  }

  boolean isCurrent(WayBack point) {
    return folder == null
        || (exists(point.cpu(), point.location())
            && read(file(folder, point.cpu(), point.location()))
                .filter(found -> found.time().isEqual(point.time()))
                .isPresent());
  }

  boolean exists(String cpu, Location location) {
    return folder != null && Files.exists(file(folder, cpu, location));
  }

  /** Returns once it is safely on disk. */
  void save(Supplier<WayBack> made) {
    if (folder != null) {
      try {
        Files.createDirectories(folder);
      } catch (IOException e) {
        throw new JobException(Texts.of("base").get("file.write", folder, UserFiles.reason(e)), e);
      }
      WayBack point = made.get();
      Json.write(file(folder, point.cpu(), point.location()), point.toJson());
    }
  }

  /**
   * @throws JobException if somebody else has the loop
   */
  Claim claim(Plc plc, Location location) {
    return attempt(plc, location).orElseThrow(() -> new JobException(TEXT.get("claimed"), null));
  }

  /** A folder that cannot be written holds no claim, and must not keep the user from the plant. */
  boolean isClaimed(Plc plc, Location location) {
    try {
      Optional<Claim> claim = attempt(plc, location);
      claim.ifPresent(Claim::close);
      return claim.isEmpty();
    } catch (JobException unwritable) {
      return false;
    }
  }

  /** By its serial number, a CPU is known under any of its addresses. */
  private Optional<Claim> attempt(Plc plc, Location location) {
    if (folder == null) {
      return Optional.of(Claim.NONE);
    }
    return Claim.attempt(
        Path.of(folder + ".lock"),
        Stream.of(plc.name(), plc.identity().serialNumber())
            .filter(name -> !name.isEmpty())
            .map(name -> name + " " + location)
            .toList());
  }

  private static Optional<WayBack> read(Path file) {
    try {
      return Optional.of(WayBack.read(file));
    } catch (InputException | DateTimeParseException | IllegalArgumentException e) {
      LOG.log(Level.FINE, "A restore point cannot be read", e);
      return Optional.empty();
    }
  }

  private static Path file(Path folder, String cpu, Location location) {
    return folder.resolve(UUID.nameUUIDFromBytes((cpu + " " + location).getBytes(UTF_8)) + ".json");
  }
}
