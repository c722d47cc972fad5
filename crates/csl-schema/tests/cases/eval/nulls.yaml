size:
note:
disks: {data: }
