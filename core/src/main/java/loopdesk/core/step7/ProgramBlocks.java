package loopdesk.core.step7;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import loopdesk.core.base.InputException;
import loopdesk.core.base.Progress;
import loopdesk.core.base.Texts;

/** The block folder of one S7 program. */
final class ProgramBlocks {
  private static final int DB = 10;
  private static final int FB_INTERFACE = 4;
  private static final Pattern MULTI_INSTANCE =
      Pattern.compile("(?m)^\\s*(\\w+)\\s*(?:\\{[^}]*})?\\s*:\\s*S?FB\\s*(\\d{1,5})\\s*;");

  private final SortedMap<Integer, DbaseTable.Row> dbs = new TreeMap<>();
  private final Map<Integer, DbaseTable.Row> interfaces = new HashMap<>();
  private final List<DbaseTable.Row> parts = new ArrayList<>();
  private final Charset charset;

  ProgramBlocks(ProjectFiles files, String folder, Charset charset) {
    this.charset = charset;
    Set<Integer> present =
        DbaseTable.read(files, folder + "BAUSTEIN.DBF", charset).stream()
            .map(block -> block.number("ID"))
            .collect(Collectors.toSet());
    for (DbaseTable.Row part :
        DbaseTable.read(files, folder + "SUBBLK.DBF", StandardCharsets.ISO_8859_1)) {
      int kind = present.contains(part.number("OBJECTID")) ? part.number("SUBBLKTYP") : 0;
      if (kind != 0) {
        parts.add(part);
      }
      if (kind == DB || kind == FB_INTERFACE) {
        (kind == DB ? dbs : interfaces).put(part.number("BLKNUMBER"), part);
      }
    }
  }

  /** The rows of all its blocks. None of their memos has been read. */
  List<DbaseTable.Row> parts() {
    return parts;
  }

  /** The layouts of those DBs whose interfaces explain their data. */
  SortedMap<Integer, CompiledInterface> layouts() {
    SortedMap<Integer, CompiledInterface> layouts = new TreeMap<>();
    dbs.forEach(
        (number, part) ->
            declaration(part.memo("SSBPART", "SSBLEN"), part.number("MC5LEN"))
                .ifPresent(layout -> layouts.put(number, layout)));
    return layouts;
  }

  int dbCount() {
    return dbs.size();
  }

  List<Found> controllers(
      String program, List<Symbol> symbols, Consumer<String> notes, Progress progress) {
    Map<String, Symbol> byAddress = new HashMap<>();
    symbols.forEach(symbol -> byAddress.putIfAbsent(symbol.address(), symbol));
    List<Found> found = new ArrayList<>();
    OtherControllers others = new OtherControllers();
    dbs.forEach(
        (number, part) -> {
          progress.report(-1, program + ": DB" + number);
          byte[] values = part.memo("MC5CODE", "MC5LEN");
          Optional<CompiledInterface> declared =
              declaration(part.memo("SSBPART", "SSBLEN"), values.length);
          if (declared.isEmpty()) {
            notes.accept(Texts.of("step7").get("project.badDb", number, program));
            return;
          }
          Symbol symbol = byAddress.getOrDefault("DB" + number, new Symbol("", "", "", ""));
          for (CompiledInterface.Nest nest : declared.get().nests()) {
            Recogniser.match(
                    number,
                    nest,
                    span -> Optional.of(Arrays.copyOfRange(values, span.offset(), span.end())))
                .ifPresentOrElse(
                    match ->
                        found.add(
                            match.named(
                                program, symbol.name(), symbol.comment(), path(nest.route()))),
                    () ->
                        Optional.ofNullable(byAddress.get("FB" + nest.number()))
                            .filter(
                                block ->
                                    !nest.system()
                                        && OtherControllers.isKnown(block.name())
                                        && declared.get().nests().stream()
                                            .noneMatch(
                                                inner -> isControllerWithin(number, inner, nest)))
                            .ifPresent(
                                block ->
                                    others.add(
                                        block.name(),
                                        "DB"
                                            + number
                                            + (nest.offset() == 0 ? "" : "+" + nest.offset()))));
          }
        });
    others.notes().forEach(notes);
    return found;
  }

  private static boolean isControllerWithin(
      int db, CompiledInterface.Nest inner, CompiledInterface.Nest outer) {
    return inner.offset() >= outer.offset()
        && inner.offset() < outer.offset() + outer.length()
        && Recogniser.match(db, inner, span -> Optional.of(new byte[inner.length()])).isPresent();
  }

  /** Empty unless the interface explains the data's length: else its offsets cannot be trusted. */
  private static Optional<CompiledInterface> declaration(byte[] compiled, int length) {
    try {
      return Optional.of(CompiledInterface.parse(compiled))
          .filter(parsed -> parsed.length() == length);
    } catch (InputException e) {
      return Optional.empty();
    }
  }

  /** The names along a route, from the FBs' interface texts; empty unless all are known. */
  private String path(List<CompiledInterface.Step> route) {
    StringJoiner path = new StringJoiner(".");
    for (CompiledInterface.Step step : route) {
      DbaseTable.Row text = interfaces.get(step.owner());
      Optional<MatchResult> declared =
          text == null
              ? Optional.empty()
              : MULTI_INSTANCE
                  .matcher(new String(text.memo("MC5CODE", "MC5LEN"), charset))
                  .results()
                  .skip(step.position())
                  .findFirst();
      if (declared.isEmpty() || Integer.parseInt(declared.get().group(2)) != step.number()) {
        return "";
      }
      path.add(declared.get().group(1));
    }
    return path.toString();
  }
}
