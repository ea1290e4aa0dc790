package loopdesk.app.cli;

import java.nio.file.Path;
import loopdesk.core.base.CodePages;
import loopdesk.core.base.InputException;
import loopdesk.core.base.Progress;
import loopdesk.core.db.BlockType;
import loopdesk.core.loop.Loop;
import loopdesk.core.plc.Endpoint;
import loopdesk.core.plc.LoopPort;
import loopdesk.core.source.Narrowing;
import loopdesk.core.source.Sources;
import loopdesk.core.step7.Inventory;
import loopdesk.link.Discovery;
import loopdesk.link.S7Link;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Which controller of a SOURCE is meant. */
final class SourceOptions {
  static final String KINDS =
      "A .loop, .bin, .awl, .db or .backup file, a STEP 7 project (folder, .s7p or zip), or s7://HOST[:PORT].";

  @Option(names = "--db", paramLabel = "N", description = "The DB's number.")
  @Nullable Integer db;

  @Option(
      names = "--offset",
      paramLabel = "N",
      description = "The byte at which a multi-instance starts.")
  @Nullable Integer offset;

  @Option(names = "--type", paramLabel = "TYPE", description = "The block, such as CONT_C or FB41.")
  @Nullable BlockType type;

  @Option(
      names = "--program",
      paramLabel = "NAME",
      description = "The S7 program within a project.")
  @Nullable String program;

  @Option(
      names = "--name",
      paramLabel = "NAME",
      description = "The DB's symbol, or the multi-instance's path.")
  @Nullable String name;

  @Option(
      names = "--encoding",
      paramLabel = "E",
      description =
          "The code page of a project, source or symbol table, such as windows-1251 or GBK.")
  @Nullable String encoding;

  @Mixin CpuOptions cpu;

  Narrowing narrowing() {
    return new Narrowing(
        db, offset, type, program, name, encoding == null ? null : CodePages.named(encoding));
  }

  /** A write needs more than values that look right at the start of a DB with room for others. */
  void requireKnownPlace(boolean oneOfSeveral, LoopPort port) {
    if (oneOfSeveral && offset == null) {
      throw new InputException(
          "The CPU does not say what DB"
              + port.location().db()
              + " holds, and it has room for more than one "
              + port.type()
              + ". Say which is meant with --offset.");
    }
  }

  Loop read(String source, Narrowing wanted) {
    if (!Endpoint.isUrl(source)) {
      return Sources.read(Path.of(source), wanted);
    }
    try (S7Link link = cpu.connect(source)) {
      return Discovery.one(link, wanted);
    }
  }

  /** The controllers in a file or a project. */
  Inventory list(String source) {
    return Sources.list(Path.of(source), narrowing(), Progress.NONE);
  }
}
