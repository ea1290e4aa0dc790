package loopdesk.app.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import loopdesk.core.base.CsvDialect;
import loopdesk.core.base.InputException;
import loopdesk.core.base.UserFiles;
import loopdesk.core.catalog.Catalog;
import loopdesk.core.db.BlockType;
import loopdesk.core.loop.Loop;
import loopdesk.core.source.Narrowing;
import loopdesk.core.source.Sources;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(name = "new", description = "Creates an instance with its initial values.")
final class DbNewCommand implements Runnable {
  @Spec CommandSpec spec;

  @Parameters(index = "0", paramLabel = "TYPE", description = "Such as CONT_C, FB41 or SFB41.")
  String type;

  @Parameters(
      index = "1",
      paramLabel = "FILE",
      description = "A .loop, .bin, .awl or TIA .db file.")
  Path file;

  @Option(
      names = "--db",
      paramLabel = "N",
      description = "The DB's number. Default: that of the block.")
  @Nullable Integer db;

  @Option(
      names = "--offset",
      paramLabel = "N",
      description = "The byte at which a multi-instance starts.")
  @Nullable Integer offset;

  @Option(names = "--force", description = "Replaces an existing file.")
  boolean force;

  @Override
  public void run() {
    BlockType block = Catalog.type(type);
    if (!force && Files.isRegularFile(file) && file.toFile().length() > 0) {
      throw new InputException(
          file + " exists already. Choose another name, or give --force to replace it.");
    }
    Loop loop =
        Loop.of(
                UserFiles.baseName(file),
                block.create(),
                new Narrowing(db, offset, null, null, null).over(Loop.usualLocation(block)))
            .withSystemBlock(type.strip().matches("(?i)SFB.*"));
    Sources.export(loop, file, CsvDialect.PLAIN).ifPresent(spec.commandLine().getErr()::println);
    spec.commandLine()
        .getOut()
        .println("Created " + file + ": " + block + " in " + loop.location() + ".");
  }
}
