function reply = morcheck_answer(subject, method, line)
% Runs a function on the problem that a line names, and returns the reply.
  request = jsondecode(line);
  try
    named = variables(subject(load(request.in)), method);
    save(request.out, '-struct', 'named', '-v6');
    reply = '{"exit": 0}';
  catch failure
    code = 1 + 3 * strcmp(failure.identifier, 'morcheck:noAnswer');
    reply = jsonencode(struct('exit', code, 'message', failure.message(1:min(end, 500))));
  end
end

function named = variables(result, method)
  names = {'A', 'B', 'C', 'D', 'E'};
  if strcmp(method, 'gramians')
    names = {'P', 'Q'};
  end
  if isstruct(result)
    named = result;
  elseif iscell(result)
    named = cell2struct(result(:), names(1:numel(result))', 1);
  elseif isnumeric(result)
    % A singular E has eigenvalues at infinity, which are no poles.
    named.(method) = result(~(isinf(result) & strcmp(method, 'poles')));
  else
    [named.A, named.B, named.C, named.D, named.E] = dssdata(result);
  end
end
