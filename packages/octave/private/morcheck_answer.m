function reply = morcheck_answer(subject, method, line)
% Runs a function on the problem that a line names, and returns the reply.
  request = jsondecode(line);
  try
    problem = load(request.in);
    named = variables(subject(problem), method, size(problem.A, 1));
    save(request.out, '-struct', 'named', '-v6');
    reply = '{"exit": 0}';
  catch failure
    code = 1 + 3 * strcmp(failure.identifier, 'morcheck:noAnswer');
    reply = jsonencode(struct('exit', code, 'message', failure.message(1:min(end, 500))));
  end
end

function named = variables(result, method, states)
  names = {'A', 'B', 'C', 'D', 'E'};
  if strcmp(method, 'gramians')
    names = {'P', 'Q'};
  end
  if isstruct(result)
    named = result;
  elseif iscell(result)
    named = cell2struct(result(:), names(1:numel(result))', 1);
  elseif isnumeric(result)
    % Tools that list a value for each state give infinity for a singular E's other eigenvalues,
    % and as the Hankel singular value of an unstable state.
    if any(strcmp(method, {'poles', 'hsv'})) && numel(result) == states
      result = result(~isinf(result));
    end
    named.(method) = result;
  else
    [named.A, named.B, named.C, named.D, named.E] = dssdata(result);
  end
end
