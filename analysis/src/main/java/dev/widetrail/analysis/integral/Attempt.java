package dev.widetrail.analysis.integral;

import dev.widetrail.analysis.internal.solver.Clauses.Satisfied;
import dev.widetrail.analysis.internal.solver.Clauses.Unsatisfied;
import dev.widetrail.analysis.internal.solver.Clauses.Verdict;
import dev.widetrail.internal.Deadline;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.stream.Stream;

/**
 * The search for any integral over one run of layers. A bit that is balanced over some set is so
 * over every larger one, so only sets with one constant bit are tried. Each is paired with each
 * output bit, the likeliest pairs first.
 */
final class Attempt {
  private static final long FIRST_CONFLICTS = 2_000;

  /** A pair, whose turn comes later each time that the solver gives up on it. */
  private record Question(int constant, int output, double turn, long conflicts) {}

  private final int bits;
  private final int start;
  private final int rounds;
  private final DivisionTrails trails;
  private final PriorityQueue<Question> questions =
      new PriorityQueue<>(Comparator.comparingDouble(Question::turn));

  /** For each constant bit, the output bits to which a trail is known. */
  private final List<BitSet> reached;

  Attempt(BitNetwork network, BitNetwork inverse, int start, int rounds) {
    this.bits = network.bits;
    this.start = start;
    this.rounds = rounds;
    trails = new DivisionTrails(network, start, rounds);
    reached = Stream.generate(BitSet::new).limit(bits).toList();
    // A trail from all bits but i to bit j is one of the inverse from all but j to i.
    double[] ofOutput = complexities(network, start, rounds);
    double[] ofConstant = complexities(inverse, network.layers() - start - rounds, rounds);
    List<Question> all = new ArrayList<>();
    for (int constant = 0; constant < bits; constant++) {
      for (int output = 0; output < bits; output++) {
        all.add(new Question(constant, output, ofConstant[constant] * ofOutput[output], 0));
      }
    }
    all.sort(Comparator.comparingDouble(Question::turn));
    for (Question question : all) {
      questions.add(
          new Question(question.constant, question.output, questions.size() + 1, FIRST_CONFLICTS));
    }
  }

  /**
   * A guess at each output bit's degree, were there no ceiling. Products add, and sums take a soft
   * maximum. It only orders the questions.
   */
  private static double[] complexities(BitNetwork network, int start, int rounds) {
    int width = network.cellBits;
    double[] state = new double[network.bits];
    Arrays.fill(state, 1);
    for (int layer = Math.max(start, start + rounds - 16); layer < start + rounds; layer++) {
      double[] in = new double[network.bits];
      for (int bit = 0; bit < network.bits; bit++) {
        double[] before = state;
        in[bit] =
            layer == start
                ? 1
                : Math.cbrt(
                    network.after(layer - 1).sources.image(bit).stream()
                        .mapToDouble(source -> Math.pow(before[source], 3))
                        .sum());
      }
      state = new double[network.bits];
      for (int cell = 0; cell < network.cells; cell++) {
        DivisionTable table = network.table(layer, cell);
        for (int term = 1; term < 1 << width; term++) {
          double degree = 0;
          for (int bit = 0; bit < width; bit++) {
            degree += (term >>> bit & 1) * in[cell * width + bit];
          }
          for (int bit = 0; bit < width; bit++) {
            state[cell * width + bit] +=
                (table.outputsWith(term) >>> bit & 1) * Math.pow(degree, 3);
          }
        }
      }
      state = Arrays.stream(state).map(Math::cbrt).toArray();
    }
    return state;
  }

  /** Whether every pair has a trail. */
  boolean isExhausted() {
    while (!questions.isEmpty()
        && reached.get(questions.element().constant).get(questions.element().output)) {
      questions.remove();
    }
    return questions.isEmpty();
  }

  /** Puts the next question to the solver. There must be one. */
  Optional<Distinguisher> step(Deadline deadline) {
    Question question = questions.remove();
    BitSet active = new BitSet();
    active.set(0, bits);
    active.clear(question.constant);
    Verdict verdict = trails.find(active, question.output, question.conflicts, deadline);
    if (verdict instanceof Satisfied trail) {
      BitSet outputs = trails.outputsLike(question.output, trail);
      trails.constantsLike(question.constant, trail).stream()
          .forEach(constant -> reached.get(constant).or(outputs));
    } else if (verdict == Unsatisfied.PROVED) {
      return Optional.of(Distinguisher.ofBit(start, rounds, active, question.output));
    } else {
      questions.add(
          new Question(
              question.constant, question.output, 4 * question.turn, 2 * question.conflicts));
    }
    return Optional.empty();
  }
}
