function morcheck_worker(subject)
%MORCHECK_WORKER Be the process behind 'morcheck audit --worker', until the input ends.
%   The function is as for morcheck_audit. This needs Octave, which can read its standard input.
  line = '';
  % fgetl looks past the end of a line, and so would wait for the next problem.
  next = fread(stdin, 1, 'char=>char');
  while ~isempty(next)
    line(end + 1) = next;
    if next == newline
      fprintf('\n%s\n', morcheck_answer(subject, getenv('MORCHECK_METHOD'), line));
      fflush(stdout);
      line = '';
    end
    next = fread(stdin, 1, 'char=>char');
  end
end
