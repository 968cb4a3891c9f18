# Several files are debugged as their union, so the files that happen to be staged would make an
# arbitrary ontology. The user names theirs in `args`, and a change to any possible import checks it.
- id: ontodebug-check
  name: ontodebug check
  description: Fail if the ontology named in args is inconsistent or has an unsatisfiable class.
  entry: ontodebug check
  language: python
  pass_filenames: false
  files: (?i)\.(owl|owx|ofn|fss|omn|obo|rdfs?|xml|ttl|trig|n3|nt|nq|jsonld|json|tsv|csv|sssom\.ya?ml)(\.gz)?$
