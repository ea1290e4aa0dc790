package loopdesk.core.trend;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.zip.DataFormatException;
import loopdesk.core.base.InputException;
import loopdesk.core.base.JobException;
import loopdesk.core.base.Texts;
import loopdesk.core.base.UserFiles;
import org.jspecify.annotations.Nullable;
import org.sqlite.SQLiteConfig;
import org.sqlite.SQLiteErrorCode;
import org.sqlite.SQLiteOpenMode;

/** One connection to an archive's SQLite file. Not thread-safe. */
final class Store implements AutoCloseable {
  private static final Texts TEXT = Texts.of("trend");

  /** "LDTR". */
  private static final int APPLICATION = 0x4C445452;

  private static final int VERSION = 1;
  private static final List<String> SCHEMA =
      List.of(
          "PRAGMA application_id = " + APPLICATION,
          "PRAGMA user_version = " + VERSION,
          "CREATE TABLE info (key TEXT PRIMARY KEY, value TEXT NOT NULL)",
          "CREATE TABLE signal (id INTEGER PRIMARY KEY, name TEXT NOT NULL UNIQUE, unit TEXT NOT NULL, type TEXT NOT NULL, address TEXT NOT NULL, role TEXT NOT NULL)",
          "CREATE TABLE chunk (signal INTEGER NOT NULL, level INTEGER NOT NULL, first INTEGER NOT NULL, count INTEGER NOT NULL, t0 INTEGER NOT NULL, t1 INTEGER NOT NULL, min REAL, max REAL, data BLOB NOT NULL)",
          "CREATE UNIQUE INDEX chunk_time ON chunk (signal, level, t0, first)",
          "CREATE TABLE gap (signal INTEGER NOT NULL, t0 INTEGER NOT NULL, t1 INTEGER, reason TEXT NOT NULL)",
          "CREATE INDEX gap_time ON gap (signal, t0)",
          "CREATE TABLE event (time INTEGER NOT NULL, kind TEXT NOT NULL, text TEXT NOT NULL)",
          "CREATE INDEX event_time ON event (time)",
          "CREATE TABLE parameters (time INTEGER NOT NULL, loop TEXT NOT NULL, type TEXT NOT NULL, json TEXT NOT NULL)");

  /** Makes a value of the present row. */
  interface RowReader<T> {
    T read(ResultSet row) throws SQLException, DataFormatException;
  }

  private final Path file;
  private final Connection connection;
  private final Map<String, PreparedStatement> statements = new HashMap<>();

  private Store(Path file, String options) throws SQLException {
    this.file = file;
    SQLiteConfig config = new SQLiteConfig();
    config.resetOpenMode(SQLiteOpenMode.CREATE);
    config.setBusyTimeout(5000);
    config.setGetGeneratedKeys(false);
    connection =
        config.createConnection(
            "jdbc:sqlite:"
                + file.toAbsolutePath()
                    .toUri()
                    .toASCIIString()
                    .replaceFirst("^file://(?!/)", "file:////")
                + options);
  }

  /** A new, empty archive in place of whatever had that name. */
  static Store create(Path file) {
    UserFiles.write(file, new byte[0]);
    try {
      removeCompanions(file);
      Store store = new Store(file, "");
      store.run(
          "PRAGMA page_size = 1024",
          "PRAGMA auto_vacuum = INCREMENTAL",
          "PRAGMA journal_mode = WAL",
          "PRAGMA synchronous = NORMAL",
          "PRAGMA journal_size_limit = 4000000");
      store.transaction(() -> store.run(SCHEMA.toArray(String[]::new)));
      return store;
    } catch (SQLException | IOException e) {
      throw new JobException(TEXT.get("cannotWrite", file, String.valueOf(e.getMessage())), e);
    }
  }

  static void removeCompanions(Path file) throws IOException {
    Files.deleteIfExists(Path.of(file + "-wal"));
    Files.deleteIfExists(Path.of(file + "-shm"));
  }

  static Store open(Path file) {
    if (!Files.isRegularFile(file) || !Files.isReadable(file)) {
      // This names the cause.
      UserFiles.read(file, 0);
    }
    try {
      return checked(new Store(file, ""));
    } catch (SQLException | JobException noRoomForTheLog) {
      // On a full or write-protected disk, SQLite cannot make the index of its log.
      try {
        Store store = new Store(file, new File(file + "-wal").length() > 0 ? "" : "?immutable=1");
        store.run("PRAGMA locking_mode = EXCLUSIVE");
        return checked(store);
      } catch (SQLException e) {
        throw new InputException(TEXT.get("damaged", file), e);
      }
    }
  }

  private static Store checked(Store store) {
    try {
      if (store.number("PRAGMA application_id") != APPLICATION) {
        throw new InputException(TEXT.get("notAnArchive", store.file));
      }
      long version = store.number("PRAGMA user_version");
      if (version > VERSION) {
        throw new InputException(Texts.of("base").get("json.newer", store.file, version, VERSION));
      }
      return store;
    } catch (RuntimeException e) {
      store.close();
      throw e;
    }
  }

  void run(String... sql) {
    try (Statement statement = connection.createStatement()) {
      for (String each : sql) {
        statement.executeUpdate(each);
      }
    } catch (SQLException e) {
      throw failure(e);
    }
  }

  /** All or nothing; a reader sees one state of the file throughout. */
  void transaction(Runnable work) {
    run("BEGIN");
    try {
      work.run();
      run("COMMIT");
    } catch (RuntimeException e) {
      try {
        run("ROLLBACK");
      } catch (RuntimeException rolledBackAlready) {
        e.addSuppressed(rolledBackAlready);
      }
      throw e;
    }
  }

  void update(String sql, @Nullable Object... arguments) {
    try {
      prepared(sql, arguments).executeUpdate();
    } catch (SQLException e) {
      throw failure(e);
    }
  }

  <T> List<T> query(String sql, RowReader<T> reader, @Nullable Object... arguments) {
    try (ResultSet rows = prepared(sql, arguments).executeQuery()) {
      List<T> all = new ArrayList<>();
      while (rows.next()) {
        all.add(reader.read(rows));
      }
      return all;
    } catch (SQLException e) {
      throw failure(e);
    } catch (DataFormatException | IllegalArgumentException e) {
      throw new InputException(TEXT.get("damaged", file), e);
    }
  }

  /** The first column of the first row, or 0. */
  long number(String sql, @Nullable Object... arguments) {
    return query(sql, row -> row.getLong(1), arguments).stream().findFirst().orElse(0L);
  }

  private PreparedStatement prepared(String sql, @Nullable Object... arguments)
      throws SQLException {
    PreparedStatement statement = statements.get(sql);
    if (statement == null || statement.isClosed()) {
      statement = connection.prepareStatement(sql);
      statements.put(sql, statement);
    }
    for (int i = 0; i < arguments.length; i++) {
      statement.setObject(i + 1, arguments[i]);
    }
    return statement;
  }

  private RuntimeException failure(SQLException e) {
    return switch (SQLiteErrorCode.getErrorCode(e.getErrorCode())) {
      case SQLITE_NOTADB -> new InputException(TEXT.get("notAnArchive", file), e);
      case SQLITE_CORRUPT, SQLITE_ERROR -> new InputException(TEXT.get("damaged", file), e);
      case SQLITE_FULL -> new JobException(TEXT.get("diskFull", file), e);
      case SQLITE_IOERR -> new JobException(TEXT.get("diskFailed", file), e);
      default -> new JobException(TEXT.get("cannotWrite", file, String.valueOf(e.getMessage())), e);
    };
  }

  @Override
  public void close() {
    try {
      connection.close();
    } catch (SQLException e) {
      throw failure(e);
    }
  }
}
