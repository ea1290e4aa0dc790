package loopdesk.app.ui;

import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Reader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Properties;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.logging.Level;
import java.util.logging.Logger;
import loopdesk.core.base.InputException;
import loopdesk.core.base.JobException;
import loopdesk.core.base.Numbers;
import loopdesk.core.base.UserFiles;

/** What the window remembers between runs. Changes are saved in the background. */
public final class Settings {
  private static final Logger LOG = Logger.getLogger(Settings.class.getName());

  private final Properties values = new Properties();
  private final Path file;
  private final AtomicBoolean unsaved = new AtomicBoolean();

  /** Reads the file. One that is missing or damaged gives the defaults. */
  public Settings(Path file) {
    this.file = file;
    try (Reader in = Files.newBufferedReader(file)) {
      values.load(in);
    } catch (IOException | IllegalArgumentException e) {
      LOG.log(Level.FINE, "Starting with default settings", e);
    }
    values.putIfAbsent("version", "1");
  }

  public String get(String key, String fallback) {
    return values.getProperty(key, fallback);
  }

  public double number(String key, double fallback) {
    try {
      return Numbers.parse(get(key, ""));
    } catch (InputException absentOrDamaged) {
      return fallback;
    }
  }

  public List<String> list(String key) {
    return get(key, "").lines().toList();
  }

  public void setList(String key, List<String> items) {
    set(key, String.join("\n", items));
  }

  public List<Path> paths(String key) {
    try {
      return list(key).stream().map(Path::of).toList();
    } catch (InvalidPathException damaged) {
      return List.of();
    }
  }

  public void setPaths(String key, List<Path> paths) {
    setList(key, paths.stream().map(Path::toString).toList());
  }

  public void set(String key, Object value) {
    if (!value.toString().equals(values.setProperty(key, value.toString()))
        && !unsaved.getAndSet(true)) {
      CompletableFuture.delayedExecutor(1, TimeUnit.SECONDS).execute(this::flush);
    }
  }

  /** Saves now, if anything has changed. */
  public synchronized void flush() {
    if (unsaved.getAndSet(false)) {
      try {
        Files.createDirectories(file.toAbsolutePath().getParent());
        UserFiles.write(
            file,
            out -> values.store(new OutputStreamWriter(out, StandardCharsets.UTF_8), "Loopdesk"));
      } catch (IOException | InputException | JobException e) {
        LOG.log(Level.WARNING, "Settings not saved", e);
      }
    }
  }
}
