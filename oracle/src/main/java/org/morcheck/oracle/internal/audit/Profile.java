package org.morcheck.oracle.internal.audit;

import java.util.List;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.morcheck.model.Method;
import org.morcheck.model.Request;
import org.morcheck.model.spi.RequestOptions;
import org.morcheck.oracle.Problem;
import org.morcheck.oracle.Scope;
import org.morcheck.oracle.internal.faults.Routine;
import org.morcheck.oracle.spi.Quantity;

/**
 * What an audit must know of one method.
 *
 * @param name that of the method or the analysis
 * @param domain narrows a scope to the systems that the method is defined on
 * @param completion adds the options that a problem supplies, apart from its order
 * @param adaptation makes a generated problem one that suits the method
 * @param hasAnswer says whether a problem, at an order that splits no repeated value, has an answer
 * @param fairRefusals the share of the problems with an answer that right code may refuse
 * @param symmetries those that the method respects
 * @param routines textbook code for the method, with its planted faults
 */
public record Profile(
    String name,
    UnaryOperator<Scope> domain,
    BiFunction<RequestOptions, Problem, RequestOptions> completion,
    UnaryOperator<Problem> adaptation,
    BiPredicate<Problem, Request> hasAnswer,
    double fairRefusals,
    List<Symmetry> symmetries,
    List<Routine> routines) {

  /** Returns the profile of a method that answers every generated problem. */
  static Profile of(Method method, List<Symmetry> symmetries, Routine... routines) {
    return of(method.toString(), symmetries, routines);
  }

  /** Returns that of an analysis. Its exact value is known, so a symmetry would add nothing. */
  static Profile of(Quantity quantity, Routine... routines) {
    return of(quantity.method(), List.of(), routines);
  }

  private static Profile of(String name, List<Symmetry> symmetries, Routine... routines) {
    return new Profile(
        name,
        scope -> scope,
        (options, problem) -> options,
        problem -> problem,
        (problem, request) -> true,
        0,
        symmetries,
        List.of(routines));
  }

  Profile on(UnaryOperator<Scope> narrowing) {
    return new Profile(
        name, narrowing, completion, adaptation, hasAnswer, fairRefusals, symmetries, routines);
  }

  Profile taking(String flag, Function<Problem, Object> value) {
    BiFunction<RequestOptions, Problem, RequestOptions> completed =
        (options, problem) ->
            options.has(flag) ? options : options.orElse(flag, value.apply(problem));
    return new Profile(
        name, domain, completed, adaptation, hasAnswer, fairRefusals, symmetries, routines);
  }

  Profile adapting(UnaryOperator<Problem> change) {
    return new Profile(
        name, domain, completion, change, hasAnswer, fairRefusals, symmetries, routines);
  }

  Profile answering(BiPredicate<Problem, Request> test) {
    return new Profile(
        name, domain, completion, adaptation, test, fairRefusals, symmetries, routines);
  }

  Profile refusingUpTo(double share) {
    return new Profile(
        name, domain, completion, adaptation, hasAnswer, share, symmetries, routines);
  }

  /** Returns the method's own flags. */
  public Set<String> flags() {
    return Method.named(name).map(Method::options).orElse(Set.of());
  }

  /** Returns the request that completed options stand for. */
  public Request request(RequestOptions options, Problem problem) {
    return Method.named(name)
        .map(method -> options.toJudge(method, problem.order()))
        .orElseGet(() -> Quantity.named(name).orElseThrow());
  }
}
