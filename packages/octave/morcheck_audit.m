function [result, counterexample] = morcheck_audit(subject, method, varargin)
%MORCHECK_AUDIT Test a function on generated systems, and fail if it is wrong.
%   morcheck_audit(@(p) balred(ss(p.A, p.B, p.C, p.D, p.dt), p.order), 'bt', '--tries', 50)
%
%   The function takes a struct with the fields A, B, C, D, dt and order. It returns an ss model,
%   a struct or the cell {A, B, C, D}; for an analysis, the value, or {P, Q}. It says that there is
%   no answer by error('morcheck:noAnswer', ...). Further arguments are flags of 'morcheck audit'.
%
%   A violation raises the error morcheck:violated, which prints the counterexample. With two
%   outputs it is returned as a struct instead, which is empty if nothing is violated.
  folder = tempname();
  mkdir(folder);
  cleanup = onCleanup(@() remove_all(folder));
  code = relay(subject, method, folder, [{'--method', method}, varargin]);
  printed = fileread(fullfile(folder, 'out'));
  if ~any(code == [0, 1, 3]) || isempty(printed)
    error('morcheck:failed', '%s', fileread(fullfile(folder, 'err')));
  end
  result = jsondecode(printed);
  counterexample = [];
  if isfield(result, 'counterexample')
    counterexample = load(result.counterexample.file);
  end
  if code == 1 && nargout < 2
    error('morcheck:violated', '%s', describe(result, counterexample));
  elseif code == 3
    warning('morcheck:undecided', 'morcheck could not decide: %s', ...
            strjoin({result.undecidedReasons.reason}, '; '));
  end
end

function code = relay(subject, method, folder, flags)
% The jar's workers only pass lines on, so that the function runs in this session.
  worker = ['me="$MORCHECK_RELAY/$$"; mkfifo "$me" && exec 3<>"$me" && ', ...
            'while IFS= read -r line; do printf "%s\n" "$line" >"$me.json"; ', ...
            'printf "%16s" $$ >"$MORCHECK_RELAY/requests"; ', ...
            'IFS= read -r reply <&3; printf "%s\n" "$reply"; done'];
  texts = flags(cellfun(@ischar, flags));
  if ~any(strncmp(texts, '--save=', 7) | strcmp(texts, '--save'))
    flags = [flags, {'--save', folder}];
  end
  words = cellfun(@quote, [launcher(), {'audit', '--json', '--worker', worker}, flags], ...
                  'UniformOutput', false);
  script = ['export MORCHECK_RELAY=', quote(folder), '; d=$MORCHECK_RELAY; ', ...
            strjoin(words, ' '), ' >"$d/out" 2>"$d/err" & echo $! >"$d/pid"; wait $!; ', ...
            'code=$?; rm "$d/pid"; printf "end%13s" $code 1<>"$d/requests"'];
  system(['mkfifo ', quote(fullfile(folder, 'requests'))]);
  requests = fopen(fullfile(folder, 'requests'), 'r+');
  closer = onCleanup(@() fclose(requests));
  system(['sh -c ', quote(script), ' >/dev/null 2>&1 </dev/null &']);
  while true
    name = strtrim(fread(requests, [1, 16], 'char=>char'));
    if strncmp(name, 'end', 3)
      code = str2double(name(4:end));
      return
    end
    reply = morcheck_answer(subject, method, fileread(fullfile(folder, [name, '.json'])));
    replies = fopen(fullfile(folder, name), 'r+');
    fprintf(replies, '%s\n', reply);
    fclose(replies);
  end
end

function words = launcher()
  found = getenv('MORCHECK');
  beside = fullfile(fileparts(mfilename('fullpath')), '..', '..', 'morcheck');
  if isempty(found) && exist(beside, 'file') == 2
    found = beside;
  elseif isempty(found)
    found = 'morcheck';
  end
  words = {found};
  if ~isempty(regexp(found, '\.jar$', 'once'))
    words = {'java', '-jar', found};
  end
end

function word = quote(value)
  if ~ischar(value)
    value = mat2str(value, 15);
  end
  word = ['''', strrep(value, '''', '''\'''''), ''''];
end

function text = describe(result, problem)
  if isempty(problem)
    found = result.baseline;
    names = {};
  else
    found = result.counterexample;
    names = setdiff(fieldnames(problem)', {'morcheck_format'});
  end
  text = sprintf('%s: %s is violated (%s)', result.method, found.property, found.note);
  if ~isempty(found.measured)
    text = sprintf('%s; measured %s, limit %s', text, num2str(found.measured), num2str(found.limit));
  end
  for name = names
    text = sprintf('%s\n%s = %s;', text, name{1}, mat2str(problem.(name{1}), 17));
  end
end

function remove_all(folder)
% After an interruption the jar is still running; it removes its own workers when it is told to end.
  system(['d=', quote(folder), '; [ ! -f "$d/pid" ] || kill "$(cat "$d/pid")"; rm -rf "$d"']);
end
