package loopdesk.core.step7;

import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedMap;
import loopdesk.core.base.InputException;
import loopdesk.core.base.Internal;
import loopdesk.core.base.Progress;
import loopdesk.core.base.Texts;
import loopdesk.core.plc.Location;
import loopdesk.core.wiring.BlockId;
import loopdesk.core.wiring.LoopWiring;
import loopdesk.core.wiring.Program;
import loopdesk.core.wiring.Tracer;
import org.jspecify.annotations.Nullable;

/** Hands a project's programs to the tracer. */
@Internal
public final class ProjectWiring {
  private static final Texts TEXT = Texts.of("wiring");
  private static final int LAST_BYTE = 0xFFFF;

  private ProjectWiring() {}

  public static LoopWiring trace(Path project, Found controller) {
    return trace(project, null, controller);
  }

  public static LoopWiring trace(Path project, @Nullable Charset charset, Found controller) {
    return Objects.requireNonNull(
        trace(project, charset, List.of(controller), Progress.NONE).get(controller));
  }

  /**
   * An answer for each controller. Code that is damaged makes it "unknown", and is no error: the
   * controller's values are still of use.
   */
  public static Map<Found, LoopWiring> trace(
      Path project, List<Found> controllers, Progress progress) {
    return trace(project, null, controllers, progress);
  }

  /** In the code page that the controllers were read in. */
  public static Map<Found, LoopWiring> trace(
      Path project, @Nullable Charset charset, List<Found> controllers, Progress progress) {
    Map<Found, LoopWiring> traced = new HashMap<>();

    try {
      Project.read(
          project, charset, progress, folder -> trace(folder, controllers, progress, traced));
    } catch (InputException e) {
      giveUp(controllers, String.valueOf(e.getMessage()), traced);
    }
    giveUp(controllers, TEXT.get("note.gone"), traced);
    return traced;
  }

  private static void trace(
      Project.Folder folder, List<Found> wanted, Progress progress, Map<Found, LoopWiring> traced) {
    List<Found> here = wanted.stream().filter(f -> f.program().equals(folder.program())).toList();
    if (here.isEmpty()) {
      return;
    }
    String step = TEXT.get("tracing", folder.program());
    try {
      Tracer tracer =
          new Tracer(program(folder), (fraction, ignored) -> progress.report(fraction, step));
      here.forEach(found -> traced.put(found, tracer.of(found.type(), found.location())));
    } catch (InputException e) {
      giveUp(here, String.valueOf(e.getMessage()), traced);
    }
  }

  private static void giveUp(List<Found> controllers, String why, Map<Found, LoopWiring> traced) {
    for (Found found : controllers) {
      traced.putIfAbsent(found, LoopWiring.unknown(found.type(), found.location(), why));
    }
  }

  private static Program program(Project.Folder folder) {
    Map<BlockId, Program.Block> code = CodeBlocks.of(folder.blocks().parts());
    SortedMap<Integer, CompiledInterface> layouts = folder.blocks().layouts();
    List<Program.Placed> instances = new ArrayList<>();
    layouts.forEach(
        (db, layout) ->
            layout.nests().stream()
                .filter(nest -> db >= 1 && db <= LAST_BYTE)
                .filter(nest -> nest.offset() + nest.length() < LAST_BYTE)
                .forEach(nest -> instances.add(placed(db, nest))));
    return new Program(
        code,
        instances,
        SystemData.intervals(folder),
        new AddressNames(folder, layouts, code),
        address ->
            Optional.ofNullable(layouts.get(address.db()))
                .map(layout -> layout.lengthAt(address.offset()))
                .orElse(0));
  }

  private static Program.Placed placed(int db, CompiledInterface.Nest nest) {
    return new Program.Placed(
        new BlockId(nest.system() ? BlockId.Type.SFB : BlockId.Type.FB, nest.number()),
        new Location(db, nest.offset()),
        nest.length(),
        nest.inputs(),
        Recogniser.match(db, nest, span -> Optional.of(new byte[nest.length()]))
            .map(Found::type)
            .orElse(null));
  }
}
