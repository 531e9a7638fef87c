package mrci.testing;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import mrci.choice.Dataset;
import mrci.input.ChoiceFiles;
import mrci.input.ReadOptions;
import mrci.input.Reading;
import mrci.input.Setting;

/** The options that read each real study rightly. */
public final class RealStudies {
  private static final Map<String, String> OPTIONS =
      new TreeMap<>(
          Map.ofEntries(
              Map.entry("cpc18", "DATA/cpc18/raw.csv.gz"),
              Map.entry("bbs", "DATA/bbs/dataset.csv"),
              Map.entry(
                  "gloeckner-pachur",
                  "DATA/layouts/gloeckner-pachur.csv --left o1@p1|o2@p2 --right o3@p3|o4@p4"
                      + " --choice-column decision --left-value 1 --right-value 2"),
              Map.entry(
                  "stewart",
                  "DATA/layouts/stewart.csv --subject-column sub.id --left x@p%|0@rest --right"
                      + " y@q%|0@rest --choice-column button"),
              Map.entry(
                  "sokol-hessner",
                  "DATA/layouts/sokol-hessner.txt --subject-column subjID --left gain@0.5|loss@0.5"
                      + " --right cert --choice-column gamble --left-value 1 --right-value 0"),
              Map.entry(
                  "tom",
                  "DATA/shapes/tom/*.tsv --subject-column @file --subject-pattern (sub-\\d+) --left"
                      + " gain@0.5|-loss@0.5 --right 0 --choice-column respcat --left-value 1"
                      + " --right-value 0 --where respcat!=-1"),
              Map.entry(
                  "frey",
                  "DATA/shapes/frey/mpl.csv.gz --problem-file DATA/shapes/frey/mplProblems.csv"
                      + " --join dp,decision --subject-column partid --left A_out1@A_p1|A_out2@A_p2"
                      + " --right B_out1@B_p1|B_out2@B_p2 --left-value 1 --right-value 0"),
              Map.entry(
                  "rieskamp",
                  "DATA/shapes/rieskamp/Rieskamp_data.txt --no-header --wide-subjects #* --join"
                      + " @order --left-value 0 --right-value 1 --problem-file"
                      + " DATA/shapes/rieskamp/GambleA.txt --left"
                      + " GambleA#1@GambleA#2|GambleA#3@GambleA#4 --problem-file"
                      + " DATA/shapes/rieskamp/GambleB.txt --right"
                      + " GambleB#1@GambleB#2|GambleB#3@GambleB#4"),
              Map.entry(
                  "taylor",
                  "DATA/shapes/taylor.csv --subject-column id --wide-problems safereal*"
                      + " --wide-problems safehypot* --problem-file instances/holt-laury.csv"
                      + " --left-value 1 --right-value 0"),
              Map.entry(
                  "zhou-hey",
                  "DATA/shapes/zhou-hey.txt --no-header --subject-column #1 --left #4@#5/10|#6@rest"
                      + " --right #7@#8/10|#9@rest --choice-column #3 --left-value 1 --right-value"
                      + " 2"),
              Map.entry(
                  "drichoutis",
                  "DATA/shapes/drichoutis.dta --left Vprizea1@RowProbA|Vprizea2@rest --right"
                      + " Vprizeb1@RowProbA|Vprizeb2@rest --choice-column choices --left-value 0"
                      + " --right-value 1 --where ra=1"),
              Map.entry(
                  "frydman",
                  "DATA/shapes/frydman.dta --subject-column subj --left x@0.5|0@0.5 --right c"
                      + " --choice-column risky --left-value 1 --right-value 0"),
              Map.entry(
                  "decoy",
                  "DATA/shapes/decoy/*choices.csv --join trinary_id --subject-column subject_id"
                      + " --where trinary_group=1 --lottery amountA@probA%|0@rest --lottery"
                      + " amountB@probB%|0@rest --lottery amountC@probC%|0@rest --choice-column"
                      + " actual_choice --options A|B|C --problem-file"
                      + " DATA/shapes/decoy/stimuli_trinary.csv")));

  private static final Map<String, Dataset> READ = new HashMap<>();

  private RealStudies() {}

  public static Set<String> names() {
    return OPTIONS.keySet();
  }

  /** The files, as paths, and the options, as words. {@code edit} may change their text first. */
  public static List<Object> arguments(String name, UnaryOperator<String> edit) {
    List<Object> words = new ArrayList<>();
    for (String word : edit.apply(OPTIONS.get(name)).split(" ", -1)) {
      if (!word.startsWith("DATA/")) {
        words.add(word);
      } else if (!word.contains("*")) {
        words.add(RealData.file(word.substring("DATA/".length())));
      } else {
        try (Stream<Path> files =
            Files.list(RealData.file(word.substring("DATA/".length(), word.indexOf('*'))))) {
          files
              .filter(file -> file.toString().endsWith(word.substring(word.indexOf('*') + 1)))
              .sorted()
              .forEach(words::add);
        } catch (IOException e) {
          throw new UncheckedIOException(e);
        }
      }
    }
    return words;
  }

  public static Reading read(String name, UnaryOperator<String> edit) {
    List<Path> files = new ArrayList<>();
    ReadOptions options = ReadOptions.defaults();
    for (Iterator<Object> words = arguments(name, edit).iterator(); words.hasNext(); ) {
      Object word = words.next();
      if (word instanceof Path file) {
        files.add(file);
      } else if (word.equals("--where")) {
        options = options.where(words.next().toString());
      } else {
        Setting setting =
            Setting.valueOf(
                word.toString().substring(2).replace('-', '_').toUpperCase(Locale.ROOT));
        String earlier =
            options.settings().containsKey(setting) ? options.settings().get(setting) + "\n" : "";
        options =
            options.with(
                setting, earlier + (setting.valueLabel().isEmpty() ? "true" : words.next()));
      }
    }
    return ChoiceFiles.read(files, options);
  }

  public static synchronized Dataset data(String name) {
    return READ.computeIfAbsent(name, unused -> read(name, text -> text).data());
  }
}
