package org.morcheck.oracle.internal.audit;

import java.util.List;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import java.util.function.UnaryOperator;
import org.morcheck.model.Method;
import org.morcheck.model.Request;
import org.morcheck.model.spi.RequestOptions;
import org.morcheck.oracle.Problem;
import org.morcheck.oracle.Scope;
import org.morcheck.oracle.internal.faults.Routine;

/**
 * What an audit must know of one method.
 *
 * @param method the method
 * @param domain narrows a scope to the systems that the method is defined on
 * @param completion adds the options that a problem supplies, apart from its order
 * @param orderFor moves a generated order to one that the method can give
 * @param hasAnswer says whether a problem, at an order that splits no repeated value, has an answer
 * @param fairRefusals the share of the problems with an answer that right code may refuse
 * @param symmetries those that the method respects
 * @param routines textbook code for the method, with its planted faults
 */
public record Profile(
    Method method,
    UnaryOperator<Scope> domain,
    BiFunction<RequestOptions, Problem, RequestOptions> completion,
    ToIntFunction<Problem> orderFor,
    BiPredicate<Problem, Request> hasAnswer,
    double fairRefusals,
    List<Symmetry> symmetries,
    List<Routine> routines) {

  /** Returns the profile of a method that answers every generated problem. */
  static Profile of(Method method, List<Symmetry> symmetries, Routine... routines) {
    return new Profile(
        method,
        scope -> scope,
        (options, problem) -> options,
        Problem::order,
        (problem, request) -> true,
        0,
        symmetries,
        List.of(routines));
  }

  Profile on(UnaryOperator<Scope> narrowing) {
    return new Profile(
        method, narrowing, completion, orderFor, hasAnswer, fairRefusals, symmetries, routines);
  }

  Profile taking(String flag, Function<Problem, Object> value) {
    BiFunction<RequestOptions, Problem, RequestOptions> completed =
        (options, problem) ->
            options.has(flag) ? options : options.orElse(flag, value.apply(problem));
    return new Profile(
        method, domain, completed, orderFor, hasAnswer, fairRefusals, symmetries, routines);
  }

  Profile atOrder(ToIntFunction<Problem> order) {
    return new Profile(
        method, domain, completion, order, hasAnswer, fairRefusals, symmetries, routines);
  }

  Profile answering(BiPredicate<Problem, Request> test) {
    return new Profile(
        method, domain, completion, orderFor, test, fairRefusals, symmetries, routines);
  }

  Profile refusingUpTo(double share) {
    return new Profile(
        method, domain, completion, orderFor, hasAnswer, share, symmetries, routines);
  }

  /** Returns the method's own flags. */
  public Set<String> flags() {
    return method.options();
  }

  /** Returns the request that completed options stand for. */
  public Request request(RequestOptions options, Problem problem) {
    return options.toJudge(method, problem.order());
  }
}
