package loopdesk.app.cli;

import java.nio.file.Path;
import loopdesk.core.base.InputException;
import loopdesk.core.loop.Loop;
import loopdesk.core.loop.LoopFile;
import loopdesk.core.plc.Endpoint;
import loopdesk.core.source.Sources;
import loopdesk.link.Discovery;
import loopdesk.link.S7Link;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The loop that a command works on: found in a CPU, or a file's on the CPU that is named. */
final class LoopOnCpu {
  @Option(
      names = "--cpu",
      paramLabel = "s7://HOST[:PORT]",
      description = "Uses a .loop file's place and bindings on this CPU.")
  @Nullable String cpu;

  /** Whether the command is to go online. */
  boolean isWanted(String source) {
    return cpu != null || Endpoint.isUrl(source);
  }

  /** Whether the place is a file's, and so one that the user has named. */
  boolean isFromFile() {
    return cpu != null;
  }

  /** The file is checked before the CPU is contacted. */
  S7Link connect(String source, SourceOptions options) {
    if (cpu != null) {
      var unused = file(source, options);
    } else if (Sources.isLoopFile(Path.of(Endpoint.isUrl(source) ? "" : source))) {
      throw new InputException("Say which CPU " + source + " is on, with --cpu s7://HOST.");
    }
    return options.cpu.connect(cpu == null ? source : cpu);
  }

  /** With the values that the CPU holds. */
  Loop find(String source, SourceOptions options, S7Link link) {
    if (cpu == null) {
      return Discovery.one(link, options.narrowing());
    }
    Loop loop = file(source, options);
    return loop.withInstance(loop.on(link).inForce().read());
  }

  private static Loop file(String source, SourceOptions options) {
    if (Endpoint.isUrl(source) || !Sources.isLoopFile(Path.of(source))) {
      throw new InputException("--cpu goes with a .loop file, and " + source + " is none.");
    }
    Loop saved = LoopFile.read(Path.of(source));
    Loop loop = Sources.read(Path.of(source), options.narrowing());
    if (!saved.inputs().bindings().isEmpty() && !loop.location().equals(saved.location())) {
      throw new InputException(
          "The bindings in "
              + source
              + " are those of "
              + saved.location()
              + ". For another loop, make a file of its own, and give it them with db bind --like.");
    }
    if (loop.knownDb() == null || loop.knownOffset() == null) {
      throw new InputException(
          source
              + " does not say where its loop lives ("
              + loop.place()
              + "). Say it with --db and --offset.");
    }
    loop.placement().requireComplete();
    return loop;
  }
}
